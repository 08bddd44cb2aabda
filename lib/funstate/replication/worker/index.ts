export { connectStore, type ConnectedStore } from './connect-store.js'
export type { Endpoint } from './endpoint.js'
export { exposeStore } from './expose-store.js'
