import { funState, type FunState } from '../../index.js'
import { mergeChanges } from '../data/merge-changes.js'
import { randomId } from '../random-id.js'
import { now, witness } from './clock.js'
import { keyOf, type Edit, type Head, type Snapshot, type Stamp } from './messages.js'

/** How long an edit stays in the log, where one that was made before it can still get ahead of it. */
const KEEP_MS = 10_000

interface Entry {
  readonly edit: Edit
  readonly heardAt: number
  /** False for a change that reached this tab by another way, as it will the others. */
  readonly isShared: boolean
}

/** Where an edit went: nowhere, to the end, ahead of others, or too late for that, into the base. */
export type Placing = 'known' | 'last' | 'earlier' | 'late'

function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b)
}

function compare(a: Stamp, b: Stamp): number {
  return a.time - b.time || compareText(a.tab, b.tab)
}

/** Negative if `a` is the base that both tabs should have. */
export function rank(a: Head, b: Head): number {
  return a.since - b.since || b.weight - a.weight || compareText(a.id, b.id)
}

/**
 * A base state and the recent edits to it, in the order of their stamps. Tabs that have the same
 * base and have heard of the same edits, in whatever order, compute the same state from them.
 */
export class EditLog {
  head: Head
  #base: FunState<unknown>
  #entries: Entry[] = []
  /** The latest stamp in the base. */
  #horizon: Stamp = { time: -Infinity, tab: '' }
  readonly #refused = new Set<string>()

  constructor(base: unknown) {
    this.#base = funState(base)
    this.head = { since: now(), weight: 0, id: randomId(), folded: new Map() }
  }

  get base(): unknown {
    return this.#base.peek()
  }

  /** The edits that count, in order. */
  get edits(): Edit[] {
    return this.#entries.map(({ edit }) => edit).filter((edit) => !this.isRefused(edit))
  }

  isRefused(edit: Edit): boolean {
    return this.#refused.size > 0 && this.#refused.has(keyOf(edit))
  }

  /** False if that was known. The edit itself may still be on its way. */
  refuse(key: string): boolean {
    return this.#refused.size < this.#refused.add(key).size
  }

  add(edit: Edit, isShared = true): Placing {
    witness(edit.time)
    if (edit.time <= (this.head.folded.get(edit.tab) ?? -Infinity)) return 'known'
    if (compare(edit, this.#horizon) < 0) {
      this.#fold(edit)
      this.head = { ...this.head, id: randomId() }
      return 'late'
    }
    const at = this.#entries.findLastIndex((entry) => compare(entry.edit, edit) <= 0) + 1
    if (at && !compare(this.#entries[at - 1]!.edit, edit)) return 'known'
    this.#entries.splice(at, 0, { edit, heardAt: Date.now(), isShared })
    return at === this.#entries.length - 1 ? 'last' : 'earlier'
  }

  /** Folds the edits that are old enough into the base, so that the log stays short. */
  compact(): void {
    const limit = Date.now() - KEEP_MS
    let count = 0
    while ((this.#entries[count]?.heardAt ?? limit) < limit) count++
    if (count) for (const { edit } of this.#entries.splice(0, count)) this.#fold(edit)
  }

  snapshot(): Snapshot {
    const edits = this.#entries.filter(({ isShared }) => isShared).map(({ edit }) => edit)
    return { head: this.head, base: this.base, edits, refused: [...this.#refused] }
  }

  /** Takes over another tab's base. Returns whether any edit of this log came too late for it. */
  adopt({ head, base }: Snapshot): boolean {
    const entries = this.#entries.splice(0)
    this.head = head
    this.#base = funState(base)
    this.#horizon = { time: -Infinity, tab: '' }
    for (const [tab, time] of head.folded) this.#advance({ tab, time })
    witness(this.#horizon.time)
    return entries.map(({ edit, isShared }) => this.add(edit, isShared)).includes('late')
  }

  #fold(edit: Edit): void {
    if (!this.#refused.delete(keyOf(edit))) mergeChanges(this.#base, edit.changes)
    const { weight, folded } = this.head
    this.head = {
      ...this.head,
      weight: weight + 1,
      folded: new Map(folded).set(edit.tab, edit.time),
    }
    this.#advance(edit)
  }

  #advance(stamp: Stamp): void {
    if (compare(stamp, this.#horizon) > 0) this.#horizon = { time: stamp.time, tab: stamp.tab }
  }
}
