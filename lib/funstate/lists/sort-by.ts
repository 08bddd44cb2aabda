import { shallowEqual } from '../values/shallow-equal.js'
import { Stage, type Callback } from './engine/stage.js'
import { liveListOf } from './live-list.js'
import { readSetting, type Setting } from './setting.js'
import type { ListOf, RowOf, Rows, SortKey } from './types.js'

export interface SortOptions<K> {
  descending?: Setting<boolean> | undefined
  /** Orders two keys, as an `Intl.Collator`'s `compare` does. In a tuple, it orders the strings. */
  compare?(this: void, a: Compared<K>, b: Compared<K>): number
}

type Compared<K> = K extends readonly unknown[] ? string : NonNullable<K>

type Compare = (a: never, b: never) => number

type Order = (a: unknown, b: unknown) => number

/** `null`, `undefined`, `NaN` or an invalid date, which has no place in the order. */
export function isBlank(key: unknown): boolean {
  return key === undefined || key === null || (key instanceof Date ? isNaN(+key) : key !== key)
}

function orderOf(descending: boolean | undefined, compare: Compare | undefined): Order {
  const sign = descending ? -1 : 1
  const compareKeys = (a: unknown, b: unknown, isInTuple?: boolean): number => {
    if (typeof a !== typeof b || typeof a === 'object' || a !== a || b !== b || a === undefined) {
      if (isBlank(a) || isBlank(b)) return +isBlank(a) - +isBlank(b)
      // To `<`, a number and a word are level, and would leave everything between them unsorted.
      if ((typeof a === 'string') !== (typeof b === 'string'))
        return typeof a === 'string' ? sign : -sign
      if (Array.isArray(a) && Array.isArray(b)) {
        let order = 0
        for (let i = 0; !order && i < a.length && i < b.length; i++) {
          order = compareKeys(a[i], b[i], true)
        }
        return order || sign * (a.length - b.length)
      }
    }
    if (compare && (!isInTuple || typeof a === 'string'))
      return sign * compare(a as never, b as never)
    return a! < b! ? -sign : a! > b! ? sign : 0
  }
  return compareKeys
}

class SortStage extends Stage {
  override compare(a: number, b: number): number {
    return (this.settings as Order)(this.values[a], this.values[b]) || super.compare(a, b)
  }

  protected override isSame(a: unknown, b: unknown): boolean {
    return shallowEqual(a, b)
  }

  protected override fill(slots: number[]): void {
    const { values, settings } = this
    super.fill(slots.sort((a, b) => (settings as Order)(values[a], values[b])))
  }
}

/**
 * The rows in the order of a key, or of a tuple of keys. Ties keep their order, and `null` and
 * `undefined` go last.
 *
 * @example
 * const byName = sortBy(people, (person) => person.name, { compare: new Intl.Collator().compare })
 */
export function sortBy<L extends Rows, const K extends SortKey>(
  list: L,
  key: (row: RowOf<L>) => K,
  options?: NoInfer<SortOptions<K>>,
): ListOf<L>
export function sortBy(
  list: object,
  key: Callback,
  {
    descending,
    compare,
  }: { descending?: Setting<boolean> | undefined; compare?: Compare | undefined } = {},
): unknown {
  const source = liveListOf(list)
  const order = (): Order => orderOf(readSetting(descending), compare)
  return source.derive(new SortStage(source.stage, key, order), (entries) => {
    const [keys, compareKeys] = [entries.map(({ row }) => key(row as never)), order()]
    return [...keys.keys()].sort((a, b) => compareKeys(keys[a], keys[b])).map((at) => entries[at]!)
  })
}
