import { useEffect, useInsertionEffect, useMemo, version } from 'react'
import type { Claim, Instances } from './instances.js'

/**
 * React 19.2 brought `Activity`, and from then on ends the insertion effects of every component that
 * it removes. Older ones skip that behind a Suspense fallback.
 */
const CAN_HIDE = /* @__PURE__ */ (() => !/^(18|19\.[01])\./.test(version))()

/**
 * A component's hold on an instance. A hidden `Activity` ends every effect but insertion effects, so
 * the hold lasts until both kinds have ended.
 */
class Hold {
  readonly #instances: Instances
  readonly #claim: Claim
  #isMounted = false
  #isShown = false

  constructor(instances: Instances, claim: Claim) {
    this.#instances = instances
    this.#claim = claim
  }

  mount(): () => void {
    this.#isMounted = CAN_HIDE
    return () => {
      this.#isMounted = false
      // A release renders the root, which an insertion effect may not ask for.
      if (!this.#isShown) void Promise.resolve().then(() => this.#release())
    }
  }

  show(): () => void {
    this.#isShown = true
    this.#instances.claim(this.#claim)
    return () => {
      this.#isShown = false
      this.#release()
    }
  }

  #release(): void {
    if (!this.#isMounted && !this.#isShown) this.#instances.release(this.#claim)
  }
}

/**
 * Keeps the claim while the component is mounted, hidden or not. It is released no sooner than the
 * passive effects, so that an instance passes from a component that goes to one that comes.
 */
export function useClaim(instances: Instances, claim: Claim): void {
  const hold = useMemo(() => new Hold(instances, claim), [instances, claim])
  useInsertionEffect(() => hold.mount(), [hold])
  useEffect(() => hold.show(), [hold])
}
