import { sizeOf } from './size-of.js'

/** How many values may be replayed in one spell before further replays are put off to its end. */
const BUDGET = 50_000
/** The pause that ends a spell. */
const QUIET_MS = 50

/**
 * A replay costs the whole state and the whole log, so one for each message of a burst would freeze
 * the page. This lets replays through while they are cheap, and makes one of all the others.
 */
export class ReplayBudget {
  readonly #replay: () => void
  #spent = 0
  #askedAt = 0
  /** Whether the budget has been drawn on since the timer was set. */
  #isBusy = false
  #timer: ReturnType<typeof setTimeout> | undefined

  constructor(replay: () => void) {
    this.#replay = replay
  }

  /** True if it replayed at once. Otherwise it does when the messages pause. */
  ask(value: () => unknown): boolean {
    if (this.#timer === undefined && Math.abs(Date.now() - this.#askedAt) > QUIET_MS)
      this.#spent = 0
    const isAffordable = this.#spent < BUDGET
    if (isAffordable) {
      this.#replay()
      this.#spent += sizeOf(value(), BUDGET)
    } else if (this.#timer === undefined) this.#wait()
    this.#askedAt = Date.now()
    this.#isBusy = !isAffordable
    return isAffordable
  }

  cancel(): void {
    clearTimeout(this.#timer)
    this.#timer = undefined
  }

  #wait(): void {
    this.#timer = setTimeout(() => {
      if (this.#isBusy) this.#wait()
      else {
        this.#timer = undefined
        this.#spent = 0
        this.#replay()
      }
      this.#isBusy = false
    }, QUIET_MS)
  }
}
