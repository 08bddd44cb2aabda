import { isPlain } from '../../funstate/internal.js'
import { membersOf, type Members } from './members.js'
import { valueText } from './value-text.js'

/** The keys that lead to matches. A match with none below it has an empty one. */
export type Matches = Map<unknown, Matches>

export const MOST_MATCHES = 100
const DEEPEST = 40
const MOST_VISITS = 5_000_000

interface Frame {
  readonly value: unknown
  readonly members: Members
  /** The key of the member that is being looked at. */
  key: unknown
  next: number
}

/** Looks for text in the keys and values of a tree, a little at a time, so the page stays responsive. */
export class Search {
  readonly matches: Matches = new Map()
  count = 0
  readonly #query: string
  readonly #resolve: (member: unknown) => unknown
  readonly #frames: Frame[]
  /** Class instances tend to refer to each other, so each is searched once. */
  readonly #instances = new WeakSet<object>()
  #visits = 0

  constructor(root: object, query: string, resolve: (member: unknown) => unknown) {
    this.#query = query.toLowerCase()
    this.#resolve = resolve
    this.#frames = [{ value: root, members: membersOf(root)!, key: undefined, next: 0 }]
  }

  /** Whether it stopped before it had seen everything. */
  get isCutShort(): boolean {
    return this.count >= MOST_MATCHES || this.#visits >= MOST_VISITS
  }

  /** Looks at up to `count` more values. Returns whether the search has ended. */
  advance(count: number): boolean {
    const frames = this.#frames
    for (let left = count; left && frames.length && !this.isCutShort; left--) {
      const frame = frames.at(-1)!
      if (frame.next < frame.members.size) this.#visit(frame)
      else frames.pop()
    }
    return !frames.length || this.isCutShort
  }

  #visit(frame: Frame): void {
    this.#visits++
    const key = (frame.key = frame.members.keyAt(frame.next++))
    const value = this.#resolve(frame.members.get(key))
    const members = membersOf(value)
    const isNamed = !frame.members.isList && this.#frames.length > 1
    if ((isNamed && this.#has(key)) || (!members && this.#has(value))) this.#noteMatch()
    if (members && this.#mayEnter(value as object)) {
      this.#frames.push({ value, members, key: undefined, next: 0 })
    }
  }

  #has(value: unknown): boolean {
    const isText = typeof value === 'string' || typeof value === 'number'
    return (isText ? `${value}` : valueText(value).text).toLowerCase().includes(this.#query)
  }

  #mayEnter(value: object): boolean {
    const frames = this.#frames
    if (frames.length > DEEPEST || frames.some((frame) => frame.value === value)) return false
    if (Array.isArray(value) || isPlain(value)) return true
    return !this.#instances.has(value) && !!this.#instances.add(value)
  }

  #noteMatch(): void {
    this.count++
    let matches = this.matches
    for (const { key } of this.#frames) {
      if (!matches.has(key)) matches.set(key, new Map())
      matches = matches.get(key)!
    }
  }
}
