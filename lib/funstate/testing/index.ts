export { resetStores } from './reset-stores.js'
