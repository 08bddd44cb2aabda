import { Source } from '../../graph/source.js'
import type { Stage } from './stage.js'

/** A stage as the signal graph sees it: a count of its changes. Watching it keeps the stage running. */
export class Revision extends Source {
  count = 0
  readonly #stage: Stage

  constructor(stage: Stage) {
    super()
    this.#stage = stage
  }

  poll(): unknown {
    // A stage that has stopped may have missed anything.
    if (!this.#stage.users) return {}
    this.#stage.refresh()
    return this.count
  }

  override watch(): void {
    this.#stage.retain()
    this.update()
  }

  override release(): void {
    this.#stage.drop()
  }
}
