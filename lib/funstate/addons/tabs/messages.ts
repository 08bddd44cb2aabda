import type { Change } from '../../index.js'
import { isFields, isList } from '../data/shapes.js'
import { isChanges } from '../wire/is-changes.js'

/** Two releases of funlens may be open in two tabs. Any change to a message needs a new number. */
const FORMAT = 1

/** Places an edit in the one order that all tabs agree on. */
export interface Stamp {
  readonly time: number
  readonly tab: string
}

/** One commit of one tab. */
export interface Edit extends Stamp {
  /** The `since` of the base that it was made on. */
  readonly since: number
  readonly label: string | undefined
  readonly changes: readonly Change[]
}

/** What is known of a base: the state that the log of edits starts from. */
export interface Head {
  /** When the tab whose state it began as joined. The oldest base wins. */
  readonly since: number
  /** How many edits have been folded into it. Of two that began as one, the fuller wins. */
  readonly weight: number
  /** A hash of which edits those were, in order. It decides between bases that are otherwise level. */
  readonly id: number
  /** For each tab, the time of its last edit that was folded in. */
  readonly folded: ReadonlyMap<string, number>
}

export interface Snapshot {
  readonly head: Head
  readonly base: unknown
  readonly edits: readonly Edit[]
  readonly refused: readonly string[]
}

export type Message =
  | { readonly type: 'edit'; readonly edit: Edit }
  /** A tab's interceptors refused the edit with this key, so every tab leaves it out. */
  | { readonly type: 'refuse'; readonly key: string }
  /** `hello` asks each other tab for its own snapshot. */
  | { readonly type: 'hello' | 'snapshot'; readonly snapshot: Snapshot }

export function keyOf({ time, tab }: Stamp): string {
  return `${tab}@${time}`
}

function isEdit(edit: unknown): boolean {
  return (
    isFields(edit) &&
    [edit.time, edit.since].every(Number.isFinite) &&
    typeof edit.tab === 'string' &&
    (edit.label === undefined || typeof edit.label === 'string') &&
    isChanges(edit.changes)
  )
}

function isSnapshot(snapshot: unknown): boolean {
  if (!isFields(snapshot) || !isFields(snapshot.head) || !('base' in snapshot)) return false
  const { head, edits, refused } = snapshot
  return (
    [head.since, head.weight, head.id].every(Number.isFinite) &&
    head.folded instanceof Map &&
    isList(refused) &&
    isList(edits) &&
    edits.every(isEdit)
  )
}

export function pack(message: Message, version: number): object {
  return { funlens: FORMAT, version, ...message }
}

/** The message in `data`, or else what is wrong with it. */
export function unpack(data: unknown, version: number): Message | string {
  if (!isFields(data) || typeof data.funlens !== 'number') return 'is not from syncTabs()'
  if (data.funlens !== FORMAT) return `has format ${data.funlens}, and this funlens reads ${FORMAT}`
  if (data.version !== version) {
    return `has version ${String(data.version)}, and this tab has ${version}`
  }
  const isWhole =
    data.type === 'edit'
      ? isEdit(data.edit)
      : data.type === 'refuse'
        ? typeof data.key === 'string'
        : (data.type === 'hello' || data.type === 'snapshot') && isSnapshot(data.snapshot)
  return isWhole ? (data as Message) : 'is malformed'
}
