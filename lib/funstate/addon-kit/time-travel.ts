// Between saves `persist` does not listen to commits, which keeps writes cheap. So that a save which
// is due does not store a state from the past, `devtools` says when it is about to show one.
import { storeSignal } from './store-signal.js'

export const timeTravel = /* @__PURE__ */ storeSignal<void>()
