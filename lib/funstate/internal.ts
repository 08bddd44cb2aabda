// What funlens's own add-ons need of the core beyond its public surface. No entry exports this file.
export { mergeValues } from './commits/merge-values.js'
export { forgetOptimistic } from './commits/optimistic.js'
export { afterCommit } from './commits/transaction.js'
export { isCopy, sameData } from './compare/same-data.js'
export { ABSENT, isObject, isPlain } from './container.js'
export { sameHandleIn, storeOf } from './tree/related-handles.js'
export { handleOf } from './unwrap.js'
