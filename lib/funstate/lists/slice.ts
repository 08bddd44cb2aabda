import { shallowEqual } from '../values/shallow-equal.js'
import { Stage } from './engine/stage.js'
import { liveListOf } from './live-list.js'
import { readSetting, type Setting } from './setting.js'
import type { ListOf, Rows } from './types.js'

type Bounds = [start: number, end: number | undefined]

class SliceStage extends Stage {
  #window: number[] = []
  /** The revision of the upstream order that the window was cut from. */
  #cutAt = -1

  protected override update(): void {
    const { members, order } = this.upstream!
    if (this.isStale || this.#cutAt !== order.count) {
      const { length } = members
      const [start, end = length] = this.settings as Bounds
      const within = (bound: number, whole = Math.trunc(bound) || 0): number =>
        whole < 0 ? Math.max(length + whole, 0) : Math.min(whole, length)
      const window = members.toArray(within(start), within(end))
      this.isStale ||= !shallowEqual(window, this.#window)
      this.#window = window
      this.#cutAt = order.count
    }
    super.update()
  }

  protected override inputs(): number[] {
    return this.#window
  }

  protected override accepts(slot: number): boolean {
    return this.isStale || this.has(slot)
  }
}

/**
 * A window on the rows, for a page or a virtual list. The bounds are those of an array's `slice`.
 *
 * @example
 * const page = slice(sorted, start, computed(() => start.get() + 50))
 */
export function slice<L extends Rows>(
  list: L,
  start: Setting<number>,
  end?: Setting<number | undefined>,
): ListOf<L> {
  const source = liveListOf(list)
  const bounds = (): Bounds => [readSetting(start), readSetting(end)]
  return source.derive(new SliceStage(source.stage, undefined, bounds), (entries) =>
    entries.slice(...bounds()),
  )
}
