import { now, witness } from '../../addon-kit/clock.js'
import { hash } from '../../addon-kit/data/hash.js'
import { keepIdentity } from '../../addon-kit/data/keep-identity.js'
import { mergeChanges } from '../../addon-kit/data/merge-changes.js'
import { randomId } from '../../addon-kit/random-id.js'
import { includes, type Vector } from '../../addon-kit/version-vector.js'
import { funState, type Change, type FunState } from '../../index.js'
import {
  keyOf,
  type Edit,
  type Rank,
  type Snapshot,
  type Stamp,
  type Timeline,
} from './messages.js'
import { PastEdits } from './past-edits.js'
import { canFollow, compareStamps, inOrder, valueAfter } from './timelines.js'
import { WaitingEdits } from './waiting-edits.js'

/** How long an edit stays in the log, where one that was made before it can still get ahead of it. */
const KEEP_MS = 10_000
/** How many edits may stay longer, because they are not saved or not sent. */
const MOST_HELD = 10_000
const MOST_PARTINGS = 4

interface Entry {
  readonly edit: Edit
  readonly heardAt: number
  /** False for a change that reached this tab by another way, as it will the others. */
  readonly isBroadcast: boolean
}

/** Where in the log an edit from another tab went. */
export type Placing =
  | 'known' // nowhere, since the log has it
  | 'last' // to the end, as is usual
  | 'earlier' // ahead of other edits
  | 'several' // in, together with edits that had waited for it
  | 'gap' // aside, to wait for a message that was missed
  | 'waiting' // aside, behind another edit of its tab that waits

/** The start of a log, before any tab has been heard from. */
export function firstSnapshot(base: unknown, defaults: unknown): Snapshot {
  const rank = { since: now(), weight: 0, id: hash(randomId()) }
  return { base, defaults, rank, folded: new Map(), edits: [], refused: [], partings: [] }
}

/**
 * A base state and the recent edits to it, in the order of their stamps. Tabs that have the same
 * base and have heard of the same edits, in whatever order, compute the same state from them.
 */
export class EditLog {
  readonly name: string
  rank!: Rank
  /** Moves on whenever the snapshot would differ. */
  revision = 0
  /** An edit has come that is older than one which some tab has already folded into its base. */
  hasEditBehindBase = false
  #base!: FunState<unknown>
  #defaults: unknown
  /** For each tab, the time of its last edit that has left the log and is part of the base. */
  #folded!: Map<string, number>
  /** For each tab, the time of its last edit that is in the base or the log. */
  #heard!: Map<string, number>
  #entries: Entry[] = []
  /** When an edit or a snapshot last came. */
  #heardAt = 0
  #isSorted = true
  #last: Stamp | undefined
  #waiting = new WaitingEdits()
  #past = new PastEdits()
  /** The time of the latest edit that any tab is known to have folded into its base. */
  #latestFoldedTime = -Infinity
  readonly #refused: Set<string>
  #partings: readonly Timeline[]

  constructor(name: string, snapshot: Snapshot) {
    this.name = name
    this.#refused = new Set(snapshot.refused)
    this.#partings = snapshot.partings
    this.rebase(snapshot, snapshot.edits)
  }

  get base(): unknown {
    return this.#base.peek()
  }

  /** The edits that are in its value. This map changes with the log. */
  get heard(): Vector {
    return this.#heard
  }

  get isWaiting(): boolean {
    return !this.#waiting.isEmpty
  }

  /** The edits that count, in order. */
  get edits(): Edit[] {
    return this.#sorted().flatMap(({ edit }) => (this.isRefused(edit) ? [] : edit))
  }

  value(counts: (edit: Edit) => boolean = () => true): unknown {
    return valueAfter(this.base, this.edits.filter(counts))
  }

  isRefused(edit: Edit): boolean {
    return this.#refused.size > 0 && this.#refused.has(keyOf(edit))
  }

  /** `edit`, but with no changes if it was refused. */
  effectOf(edit: Edit): Edit {
    return this.isRefused(edit) ? { ...edit, changes: [] } : edit
  }

  /** False if that was known. The edit itself may still be on its way, or be in the base already. */
  refuse(key: string): boolean {
    if (this.#refused.has(key)) return false
    this.#refused.add(key)
    this.revision++
    this.hasEditBehindBase ||= Number(key.split('@')[1]) <= this.#latestFoldedTime
    return true
  }

  add(edit: Edit): Placing {
    witness(edit.time)
    if (includes(this.#heard, edit.tab, edit.time)) return 'known'
    if (!canFollow(this.#heard, edit, this.name)) return this.#waiting.add(edit) ? 'gap' : 'waiting'
    const placing = this.append(edit, true)
    return this.isWaiting && this.#waiting.offer((next) => this.#letIn(next)) ? 'several' : placing
  }

  /** Adds an edit that is known to be new, and to follow on what has been heard. */
  append(edit: Edit, isBroadcast: boolean): Placing {
    this.#entries.push({ edit, heardAt: (this.#heardAt = Date.now()), isBroadcast })
    this.revision++
    if (isBroadcast) this.#heard.set(edit.tab, edit.time)
    this.hasEditBehindBase ||= edit.time <= this.#latestFoldedTime
    if (this.#last && compareStamps(edit, this.#last) < 0) {
      this.#isSorted = false
      return 'earlier'
    }
    this.#last = edit
    return 'last'
  }

  /** Makes changes in the base itself, where they are part of what this tab begins with. */
  changeBase(changes: readonly Change[]): void {
    mergeChanges(this.#base, changes)
  }

  /** Folds the edits that are old enough, and that `mayFold`, into the base, so that the log stays short. */
  compact(mayFold: (log: string, edit: Edit) => boolean): void {
    const limit = this.#heardAt - KEEP_MS
    if ((this.#entries[0]?.heardAt ?? limit) < limit) this.#foldBefore(limit, mayFold)
  }

  #foldBefore(limit: number, mayFold: (log: string, edit: Edit) => boolean): void {
    const isDue = (at: number): boolean => {
      const entry = this.#entries[at]
      if (!entry || entry.heardAt >= limit) return false
      return this.#entries.length - at > MOST_HELD || mayFold(this.name, entry.edit)
    }
    if (!isDue(0)) return
    this.#sorted()
    let count = 0
    while (isDue(count)) count++
    const due = this.#entries.splice(0, count)
    this.#past.add(due.flatMap(({ edit, isBroadcast }) => (isBroadcast ? this.effectOf(edit) : [])))
    for (const entry of due) this.#fold(entry)
  }

  snapshot(): Snapshot {
    const shared = this.#entries.flatMap(({ edit, isBroadcast }) => (isBroadcast ? edit : []))
    return {
      base: this.base,
      defaults: this.#defaults,
      folded: new Map(this.#folded),
      edits: inOrder(this.#past.edits, shared, this.#waiting.edits),
      rank: this.rank,
      refused: [...this.#refused],
      partings: this.#partings,
    }
  }

  copy(): EditLog {
    const copy = new EditLog(this.name, this.snapshot())
    for (const { edit, isBroadcast } of this.#entries) if (!isBroadcast) copy.append(edit, false)
    copy.#latestFoldedTime = this.#latestFoldedTime
    return copy
  }

  /** Notes where this tab stands as it stops listening. */
  noteParting(): void {
    const { base, defaults, folded, edits } = this.snapshot()
    this.#keepPartings([
      { base, defaults, folded, edits: edits.map((edit) => this.effectOf(edit)) },
    ])
  }

  /** Takes in what another tab knows besides its base and its edits. */
  learn({ folded, refused, partings }: Snapshot): void {
    for (const time of folded.values())
      this.#latestFoldedTime = Math.max(this.#latestFoldedTime, time)
    witness(this.#latestFoldedTime)
    this.#heardAt = Date.now()
    for (const key of refused) this.refuse(key)
    this.#keepPartings(partings)
  }

  /** Goes on from another base, with those of `edits`, which are in order, that it lacks. */
  rebase({ base, defaults, folded, rank }: Snapshot, edits: readonly Edit[]): void {
    const unshared = this.#entries.filter(({ isBroadcast }) => !isBroadcast)
    this.#base = funState(this.#base ? keepIdentity(this.base, base) : base)
    this.#defaults = keepIdentity(this.#defaults, defaults)
    this.#folded = new Map(folded)
    this.#heard = new Map(folded)
    this.rank = rank
    this.revision++
    this.#entries = []
    this.#last = undefined
    this.#waiting = new WaitingEdits()
    this.#past = new PastEdits()
    this.#past.add(
      edits
        .filter(({ tab, time }) => includes(folded, tab, time))
        .map((edit) => this.effectOf(edit)),
    )
    // Their time starts anew, because edits that go ahead of them may still be to come.
    for (const edit of edits) this.add(edit)
    for (const { edit } of unshared) this.append(edit, false)
  }

  #keepPartings(added: readonly Timeline[]): void {
    const timeOf = ({ folded, edits }: Timeline): number =>
      Math.max(0, ...folded.values(), edits.at(-1)?.time ?? 0)
    const byTime = new Map([...added, ...this.#partings].map((line) => [timeOf(line), line]))
    // Before any edit, a tab stands at its defaults.
    byTime.delete(0)
    const latest = [...byTime].sort(([a], [b]) => a - b).slice(-MOST_PARTINGS)
    this.#partings = latest.map(([, line]) => line)
  }

  #sorted(): Entry[] {
    if (!this.#isSorted) this.#entries.sort((a, b) => compareStamps(a.edit, b.edit))
    this.#isSorted = true
    return this.#entries
  }

  /** False if `edit` must go on waiting. */
  #letIn(edit: Edit): boolean {
    if (includes(this.#heard, edit.tab, edit.time)) return true
    return canFollow(this.#heard, edit, this.name) && Boolean(this.append(edit, true))
  }

  #fold({ edit, isBroadcast }: Entry): void {
    const { since, weight, id } = this.rank
    const isRefused = this.#refused.delete(keyOf(edit))
    if (!isRefused) mergeChanges(this.#base, edit.changes)
    if (isBroadcast) this.#folded.set(edit.tab, edit.time)
    this.#latestFoldedTime = Math.max(this.#latestFoldedTime, edit.time)
    this.rank = { since, weight: weight + 1, id: hash(`${id} ${keyOf(edit)} ${isRefused}`) }
    this.revision++
  }
}
