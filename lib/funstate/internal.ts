// What funlens's own add-ons need of the core beyond its public surface. No entry exports this file.
export { ABSENT, isObject, isPlain } from './container.js'
export { handleOf } from './unwrap.js'
