import type { Age } from '../../addon-kit/data-age.js'
import { isList } from '../../addon-kit/data/shapes.js'
import { isVector, type Vector } from '../../addon-kit/version-vector.js'
import type { Change } from '../../index.js'
import { isPlain } from '../../internal.js'
import { isChanges } from '../wire/is-changes.js'

/** Two releases of funlens may be open in two tabs. Any change to a message needs a new number. */
const FORMAT = 2

/** The name of the log of the whole state. Another has the key of the `persist` whose part it is. */
export const WHOLE = ''

/** Places an edit in the one order that all tabs agree on. */
export interface Stamp {
  readonly time: number
  readonly tab: string
}

/** One commit of one tab. */
export interface Edit extends Stamp {
  /** The time of that tab's edit before it, or 0. A tab that lacks that one has missed a message. */
  readonly previous: number
  /** What each of the tab's logs had heard, if that is more than at its previous edit. */
  readonly needs?: ReadonlyMap<string, Vector> | undefined
  /** The `since` of the base that it was made on. */
  readonly since: number
  readonly label: string | undefined
  readonly changes: readonly Change[]
}

/** What decides between two bases when neither would lose an edit. */
export interface Rank {
  /** When the tab that created this base was opened. The oldest base wins. */
  readonly since: number
  /** How often it has changed. Of two that began as one, the fuller wins. */
  readonly weight: number
  /** A hash of which changes those were, in order. It decides between bases that are otherwise level. */
  readonly id: number
}

/** A base, which is the state that a log of edits starts from, and those edits in order. */
export interface Timeline {
  readonly base: unknown
  /** A key that the base lacks was removed if it is in these, and is otherwise a new default. */
  readonly defaults: unknown
  /** The edits that are in the base. */
  readonly folded: Vector
  /** They may begin with some that are in the base, and end with some that cannot follow yet. */
  readonly edits: readonly Edit[]
}

export interface Snapshot extends Timeline {
  readonly rank: Rank
  readonly refused: readonly string[]
  /** Where tabs stood when they stopped listening. One is the ancestor if two bases must be merged. */
  readonly partings: readonly Timeline[]
}

export type Message =
  | { readonly type: 'edit'; readonly edit: Edit }
  /** A tab's interceptors refused the edit with this key, so every tab leaves it out. */
  | { readonly type: 'refuse'; readonly key: string }
  /** `hello` asks each other tab for its own snapshot. `parts` are those of its other logs. */
  | {
      readonly type: 'hello' | 'snapshot'
      readonly snapshot: Snapshot
      readonly parts: ReadonlyMap<string, Snapshot>
    }

export function keyOf({ time, tab }: Stamp): string {
  return `${tab}@${time}`
}

function isMapOf(map: unknown, test: (value: unknown) => boolean): boolean {
  return map instanceof Map && [...map.values()].every(test)
}

function isEdit(edit: unknown): boolean {
  return (
    isPlain(edit) &&
    [edit.time, edit.previous, edit.since].every(Number.isFinite) &&
    typeof edit.tab === 'string' &&
    (edit.needs === undefined || isMapOf(edit.needs, isVector)) &&
    (edit.label === undefined || typeof edit.label === 'string') &&
    isChanges(edit.changes)
  )
}

function isTimeline(line: unknown): boolean {
  if (!isPlain(line) || !('base' in line) || !isVector(line.folded)) return false
  return isList(line.edits) && line.edits.every(isEdit)
}

function isSnapshot(snapshot: unknown): boolean {
  if (!isPlain(snapshot) || !isPlain(snapshot.rank)) return false
  const { rank, refused, partings } = snapshot
  return (
    [rank.since, rank.weight, rank.id].every(Number.isFinite) &&
    isList(refused) &&
    isList(partings) &&
    [snapshot, ...partings].every(isTimeline)
  )
}

export function pack(message: Message, version: number, { since, wiped }: Age): object {
  // An edit is sent for every commit, and a spread would be a large part of its cost.
  if (message.type !== 'edit') return { funlens: FORMAT, version, since, wiped, ...message }
  return { funlens: FORMAT, version, since, wiped, type: message.type, edit: message.edit }
}

/** The age of the sender's data. A wipe must reach the tabs of other versions too. */
export function ageIn(data: unknown): Age | undefined {
  const hasAge =
    isPlain(data) &&
    data.funlens === FORMAT &&
    Number.isFinite(data.since) &&
    Number.isFinite(data.wiped)
  return hasAge ? (data as unknown as Age) : undefined
}

/** The message in `data`, or else what is wrong with it. */
export function unpack(data: unknown, version: number): Message | string {
  if (!isPlain(data) || typeof data.funlens !== 'number') return 'is not from syncTabs()'
  if (data.funlens !== FORMAT) return `has format ${data.funlens}, and this funlens reads ${FORMAT}`
  if (data.version !== version) {
    return `has version ${String(data.version)}, and this tab has ${version}`
  }
  const isWhole =
    data.type === 'edit'
      ? isEdit(data.edit)
      : data.type === 'refuse'
        ? typeof data.key === 'string'
        : (data.type === 'hello' || data.type === 'snapshot') &&
          isSnapshot(data.snapshot) &&
          isMapOf(data.parts, isSnapshot)
  return isWhole && ageIn(data) ? (data as Message) : 'is malformed'
}
