import { createDictionary, type Dictionary } from '../../../lib/i18n/dictionary.js'

/** The names that lead from the root of `d` to a key or a group. */
export type Path = readonly string[]

export const startsWith = (path: Path, start: Path): boolean =>
  start.every((name, at) => path[at] === name)

function leavesOf(node: Dictionary | string, path: Path): [key: string, path: Path][] {
  if (typeof node === 'string') return [[node, path]]
  return Object.entries(node).flatMap(([name, child]) => leavesOf(child, [...path, name]))
}

const dictionaryOf = (keys: string[]): Dictionary =>
  createDictionary(Object.fromEntries(keys.map((key) => [key, true])))

/** Where a key or a group of `d` is after the renaming. */
export interface Destination {
  /** Missing for a group that is no more. */
  path: Path | undefined
  /** For a message, its key. */
  key?: string
  /** All that was in a group is still in it, under the same names. */
  isIntact: boolean
}

/** The keys that change, and what that does to the shape of `d`. */
export class Renaming {
  readonly keys: ReadonlyMap<string, string>
  readonly #all: ReadonlySet<string>
  readonly #before: Dictionary
  readonly #pathsAfter: Map<string, Path>
  readonly #destinations = new Map<Dictionary | string, Destination>()

  constructor(all: string[], keys: ReadonlyMap<string, string>) {
    this.keys = keys
    this.#all = new Set(all)
    this.#before = dictionaryOf(all)
    this.#pathsAfter = new Map(leavesOf(dictionaryOf(all.map((key) => keys.get(key) ?? key)), []))
  }

  /** Whether these are the keys of the catalogue, as the type `keyof Messages` lists them. */
  areAllKeys(texts: string[]): boolean {
    return texts.length === this.#all.size && texts.every((text) => this.#all.has(text))
  }

  /** What `d` had at a path. */
  at(path: Path): Dictionary | string | undefined {
    return path.reduce<Dictionary | string | undefined>(
      (node, name) => (typeof node === 'object' ? node[name] : undefined),
      this.#before,
    )
  }

  /** Each message at or below a path, with its path before and after. */
  moves(path: Path): { before: Path; after: Path }[] {
    return leavesOf(this.at(path) ?? {}, path).map(([key, before]) => ({
      before,
      after: this.#pathsAfter.get(this.keys.get(key) ?? key)!,
    }))
  }

  /** `path` is one that `d` had. */
  destinationOf(path: Path): Destination {
    const node = this.at(path)!
    if (!this.#destinations.has(node)) this.#destinations.set(node, this.#follow(node, path))
    return this.#destinations.get(node)!
  }

  /** The start of a computed key as it is to be, if every key that starts so changes in that alone. */
  startAfter(start: string): string | undefined {
    const starts = [...this.#all]
      .filter((key) => key.startsWith(start))
      .map((key) => {
        const [to, rest] = [this.keys.get(key), key.slice(start.length)]
        return to?.endsWith(rest) ? to.slice(0, to.length - rest.length) : undefined
      })
    return start.includes('.') && starts.every((one) => one === starts[0]) ? starts[0] : undefined
  }

  /** Whether a computed key with this fixed start and end could be one that changes. */
  couldChange(start: string, end: string): boolean {
    return [...this.keys.keys()].some((key) => key.startsWith(start) && key.endsWith(end))
  }

  #follow(node: Dictionary | string, path: Path): Destination {
    const moves = this.moves(path)
    if (typeof node === 'string') {
      return { path: moves[0]!.after, key: this.keys.get(node) ?? node, isIntact: true }
    }
    const [first] = moves
    const moved = first?.after.slice(0, path.length - first.before.length) ?? path
    const isIntact = moves.every(
      ({ before, after }) =>
        JSON.stringify(after) === JSON.stringify([...moved, ...before.slice(path.length)]),
    )
    if (isIntact && (path.length || !moved.length)) return { path: moved, isIntact }
    const remains = moves.some(({ after }) => after.length > path.length && startsWith(after, path))
    return { path: remains ? path : undefined, isIntact: false }
  }
}
