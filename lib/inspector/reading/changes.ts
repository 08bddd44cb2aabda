// What the history says of a path, and of an entry.
import { Diff } from '../../funstate/commits/diff.js'
import { keyOf, type Change } from '../../funstate/transactions/changes.js'
import { ABSENT, memberOf, isObject } from '../../funstate/values/container.js'
import type { Entry, History, Write } from '../recording/history.js'
import type { Subject, Subjects } from '../recording/subjects.js'
import type { TreeRow } from './tree-rows.js'
import { counted, fullText, pathText } from './value-text.js'

export interface ChangeText {
  readonly path: string
  readonly before: string | undefined
  readonly after: string | undefined
}

export const MOST_CHANGES = 50
const MOST_RECENT_WRITES = 200

/** An entry's label, or else what it wrote. */
export function titleOf({ label, writes }: Entry, subjects: Subjects): string {
  const [first] = writes
  if (label !== undefined || !first) return label ?? ''
  const verb = first.previous === ABSENT ? 'add' : first.value === ABSENT ? 'remove' : 'set'
  const rest = writes.length > 1 ? `, and ${counted(writes.length - 1, 'more write')}` : ''
  return `${verb} ${pathText(subjects.nameOf(first.store), first.path)}${rest}`
}

function sidesOf(change: Change): [before: string | undefined, after: string | undefined] {
  const order = (ids: readonly unknown[]): string =>
    `ids ${ids.slice(0, 12).join(', ')}${ids.length > 12 ? ', …' : ''}`
  if (change.type === 'move') return [`at ${change.from.index}`, `at ${change.to.index}`]
  if (change.type === 'reorder') return [order(change.previous), order(change.ids)]
  const text = fullText(change.value)
  if (change.type === 'set') return [fullText(change.previous), text]
  return change.type === 'add' || change.type === 'insert' ? [undefined, text] : [text, undefined]
}

/** The smallest changes that some writes made, up to `MOST_CHANGES`, and whether there were more. */
export function changesOf(
  writes: readonly Write[],
  subjects: Subjects,
): { changes: ChangeText[]; hasMore: boolean } {
  const changes: ChangeText[] = []
  for (const { store, path, previous, value } of writes) {
    for (const change of new Diff().values(previous, value, []).changes) {
      if (changes.length === MOST_CHANGES) return { changes, hasMore: true }
      const [before, after] = sidesOf(change)
      const keys = [...path, ...change.path.map(keyOf)]
      changes.push({ path: pathText(subjects.nameOf(store), keys), before, after })
    }
  }
  return { changes, hasMore: false }
}

const isSameKey = (a: unknown, b: unknown): boolean =>
  Object.is(a, b) || (typeof a === 'number' && `${a}` === b)

function touches(write: Write, { path, range }: TreeRow): boolean {
  const depth = write.path.length
  if (path!.some((key, at) => at < depth && !isSameKey(write.path[at], key))) return false
  if (depth > path!.length) {
    const position = write.path[path!.length] as number
    return !range || (position >= range[0] && position < range[1])
  }
  const follow = (value: unknown): unknown =>
    path!
      .slice(depth)
      .reduce((inner, key) => (isObject(inner) ? memberOf(inner, key) : ABSENT), value)
  return !Object.is(follow(write.previous), follow(write.value))
}

/** Gives the id of the latest entry that changed a row of this store, or 0 if none has lately. */
export function lastChanges(history: History, store: Subject): (row: TreeRow) => number {
  const recent: [id: number, write: Write][] = []
  for (let at = history.entries.length; at-- && recent.length < MOST_RECENT_WRITES;) {
    const { id, writes } = history.entries[at]!
    for (const write of writes.slice(-MOST_RECENT_WRITES)) {
      if (write.store === store) recent.push([id, write])
    }
  }
  return (row) => (row.path && recent.find(([, write]) => touches(write, row))?.[0]) ?? 0
}
