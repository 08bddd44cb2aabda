import { funState, type FunState } from '../../index.js'
import { hash } from '../data/hash.js'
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

/** Where an edit went: nowhere, to the end, or ahead of others. */
export type Placing = 'known' | 'last' | 'earlier'

function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b)
}

function compare(a: Stamp, b: Stamp): number {
  return a.time - b.time || compareText(a.tab, b.tab)
}

export function isFolded({ folded }: Head, { tab, time }: Stamp): boolean {
  return time <= (folded.get(tab) ?? -Infinity)
}

/** Negative if `a` is the base that both tabs should have. */
export function rank(a: Head, b: Head): number {
  return a.since - b.since || b.weight - a.weight || a.id - b.id
}

/**
 * A base state and the recent edits to it, in the order of their stamps. Tabs that have the same
 * base and have heard of the same edits, in whatever order, compute the same state from them.
 */
export class EditLog {
  head: Head
  #base: FunState<unknown>
  #entries: Entry[] = []
  /** The time of the latest edit that any tab is known to have folded into its base. */
  #horizon = -Infinity
  readonly #refused = new Set<string>()

  constructor(base: unknown) {
    this.#base = funState(base)
    this.head = { since: now(), weight: 0, id: hash(randomId()), folded: new Map() }
  }

  get base(): unknown {
    return this.#base.peek()
  }

  /** Differs whenever the snapshot would. */
  get revision(): string {
    return `${this.head.id} ${this.#entries.length} ${this.#refused.size}`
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

  /** Whether some tab's base may hold an edit that should have come after this one. */
  isLate({ time }: Edit): boolean {
    return time <= this.#horizon
  }

  add(edit: Edit, isShared = true): Placing {
    witness(edit.time)
    if (isFolded(this.head, edit)) return 'known'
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

  /** Takes in what another tab knows, and its base too if that wins. */
  merge({ head, base, edits, refused }: Snapshot): void {
    this.#horizon = Math.max(this.#horizon, ...head.folded.values())
    witness(this.#horizon)
    if (rank(head, this.head) < 0) {
      this.head = head
      this.#base = funState(base)
      // Their time starts anew, because edits that go ahead of them may still be to come.
      this.#entries = this.#entries
        .filter(({ edit }) => !isFolded(head, edit))
        .map((entry) => ({ ...entry, heardAt: Date.now() }))
    }
    for (const key of refused) this.refuse(key)
    for (const edit of edits) this.add(edit)
  }

  #fold(edit: Edit): void {
    const { since, weight, id, folded } = this.head
    const isRefused = this.#refused.delete(keyOf(edit))
    if (!isRefused) mergeChanges(this.#base, edit.changes)
    this.#horizon = Math.max(this.#horizon, edit.time)
    this.head = {
      since,
      weight: weight + 1,
      id: hash(`${id} ${keyOf(edit)} ${isRefused}`),
      folded: new Map(folded).set(edit.tab, edit.time),
    }
  }
}
