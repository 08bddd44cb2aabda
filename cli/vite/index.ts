export { funlens as default, type FunlensOptions } from './plugin.js'
