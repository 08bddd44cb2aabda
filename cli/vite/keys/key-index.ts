import { createDictionary, type Dictionary } from '../../../lib/i18n/dictionary.js'

/** A group of `d`, or a key. */
export type Entry = Dictionary | string

/** A catalogue's keys, to be looked up in the ways that code names them. */
export class KeyIndex {
  readonly keys: string[]
  readonly root: Dictionary
  /** The root, and every group below it. */
  readonly groups: Dictionary[]
  readonly #known: Set<string>
  readonly #matches = new Map<string, string[]>()

  constructor(messages: object) {
    const groupsIn = (entry: Entry): Dictionary[] =>
      typeof entry === 'string' ? [] : [entry, ...Object.values(entry).flatMap(groupsIn)]
    this.keys = Object.keys(messages)
    this.root = createDictionary(messages)
    this.groups = groupsIn(this.root)
    this.#known = new Set(this.keys)
  }

  has(key: string): boolean {
    return this.#known.has(key)
  }

  keysIn(entry: Entry): string[] {
    if (typeof entry === 'string') return [entry]
    return Object.values(entry).flatMap((child) => this.keysIn(child))
  }

  /** What `d` has at a path, as a list of one or none. */
  groupAt(path: string[]): Entry[] {
    let entry: Entry | undefined = this.root
    for (const name of path) entry = typeof entry === 'object' ? entry[name] : undefined
    return entry ? [entry] : []
  }

  /** The keys that are made of these texts, with anything between them. */
  matching(texts: string[]): string[] {
    if (texts.length === 1) return texts.filter((text) => this.has(text))
    const pattern = `^${texts.map((text) => text.replace(/\W/g, '\\$&')).join('[^]*')}$`
    if (!this.#matches.has(pattern)) {
      const regex = new RegExp(pattern)
      this.#matches.set(
        pattern,
        this.keys.filter((key) => regex.test(key)),
      )
    }
    return this.#matches.get(pattern)!
  }

  /** The keys that shape a key's place in `d`: beside `a.b`, the key `a.b.c` is `d.a['b.c']`. */
  keysAbove(key: string): string[] {
    const starts = [...key.matchAll(/\.(?=\S)/g)].map(({ index }) => key.slice(0, index))
    return starts.filter((start) => this.has(start))
  }
}
