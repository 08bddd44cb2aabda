import type { Equals } from '../graph/computation.js'
import { Derived } from '../graph/derived.js'
import { reader, type Source } from '../graph/source.js'
import type { Stage } from './engine/stage.js'

/**
 * A value with two ways to compute it. `live` asks a stage, and starts that if the value is watched.
 * Otherwise `plain` goes over the whole list, so that what nobody watches costs a write nothing.
 */
export class LiveValue extends Derived {
  readonly #plain: () => unknown

  constructor(stage: Stage, live: () => unknown, plain: () => unknown, equals?: Equals) {
    super(() => (stage.users || !reader!.seen ? live() : plain()), equals)
    this.#plain = plain
  }

  override initial(): unknown {
    return this.#plain()
  }

  override watch(waking: Source[]): void {
    // What `plain` read is the whole list, which is not to be watched.
    this.seen = undefined
    super.watch(waking)
  }
}
