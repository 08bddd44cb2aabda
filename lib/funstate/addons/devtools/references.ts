import { kindOf } from '../../addon-kit/data/shapes.js'
import type { Tagged } from '../../addon-kit/data/tagged-json.js'
import { randomId } from '../../addon-kit/random-id.js'

/**
 * Functions and class instances stay in the page, and the monitor gets a name for each, so that time
 * travel brings back the very same object. They are let go with the last state that held them.
 */
export class References {
  readonly #entries = new Map<unknown, { readonly name: string; seenIn: number }>()
  readonly #limit: number
  #states = 0

  constructor(limit: number) {
    this.#limit = limit
  }

  readonly name = (value: unknown): Tagged => {
    const entry = this.#entries.get(value) ?? { name: `${kindOf(value)} #${randomId()}`, seenIn: 0 }
    entry.seenIn = this.#states
    this.#entries.set(value, entry)
    return { $type: 'Reference', value: entry.name }
  }

  readonly find = (tagged: Tagged): unknown => {
    for (const [value, { name }] of this.#entries) if (name === tagged.value) return value
    throw new Error(`it holds ${String(tagged.value)}, which this page does not have.`)
  }

  /** Notes that another state goes to the monitor, which drops its oldest. */
  advance(): void {
    this.#states++
    for (const [value, { seenIn }] of this.#entries) {
      if (this.#states - seenIn > this.#limit) this.#entries.delete(value)
    }
  }
}
