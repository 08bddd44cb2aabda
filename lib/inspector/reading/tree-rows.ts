// A subject as the rows of a tree. Only what is unfolded is read, and a row holds text, never state.
import type { PastValues } from '../past/past-values.js'
import { isHandle } from '../recording/subjects.js'
import { membersOf, type Members } from './members.js'
import type { Matches } from './search.js'
import { NOT_RUN, resolve } from './sections.js'
import { counted, keyText, valueText, type ValueText } from './value-text.js'

export interface TreeRow extends ValueText {
  readonly id: string
  readonly parent: string
  readonly name: string
  readonly level: number
  /** `undefined` for a row with nothing in it. */
  readonly isOpen: boolean | undefined
  /** The keys from the root of the state, for a row that is in it. */
  readonly path: readonly unknown[] | undefined
  /** For a row that stands for some of the members at `path`, the first position and the end. */
  readonly range?: readonly [number, number]
}

export interface TreeOptions {
  /** The rows that the user has folded or unfolded. */
  readonly opened: ReadonlyMap<string, boolean>
  readonly matches?: Matches | undefined
  readonly past?: PastValues | undefined
}

/** More members than this are shown in ranges. */
const RANGE = 100
/** Lists and records up to this size are unfolded at first. */
const SMALL = 12

interface Parent {
  readonly id: string
  readonly level: number
  readonly members: Members
  readonly path: readonly unknown[] | undefined
  readonly matches: Matches | undefined
}

const objectIds = /* @__PURE__ */ new WeakMap<object, number>()
let lastObjectId = 0

/** The keys of a Map may be of any type, and still need an id each. */
function idOf(key: unknown): string {
  if (typeof key !== 'object' || !key) return `${typeof key} ${String(key)}`
  if (!objectIds.has(key)) objectIds.set(key, ++lastObjectId)
  return `object ${objectIds.get(key)}`
}

export function treeRows(sections: object, { opened, matches, past }: TreeOptions): TreeRow[] {
  const rows: TreeRow[] = []

  function addRange(parent: Parent, start: number, end: number): void {
    let step = 1
    while (end - start > step * RANGE) step *= RANGE
    for (let from = start; from < end; from += step) {
      const to = Math.min(from + step, end)
      if (step === 1) addMember(parent, parent.members.keyAt(from))
      else {
        const id = `${parent.id}\n${from} by ${step}`
        const isOpen = opened.get(id) ?? false
        const { level, path } = parent
        const name = `${from.toLocaleString('en')} … ${(to - 1).toLocaleString('en')}`
        const text = { text: '', kind: 'range' }
        rows.push({ id, parent: parent.id, name, level, isOpen, path, range: [from, to], ...text })
        if (isOpen) addRange({ ...parent, id, level: level + 1 }, from, to)
      }
    }
  }

  function addMember(parent: Parent, key: unknown): void {
    const { level } = parent
    const id = `${parent.id}\n${idOf(key)}`
    const member = parent.members.get(key)
    const value = resolve(member, past, opened.has(id))
    const members = membersOf(value)
    const below = parent.matches?.get(key)
    const isState = level === 1 && key === 'state'
    // Writes go by key, which the members of a Set and the insides of a handle have none of.
    const path = isState ? [] : parent.path && !isHandle(member) ? [...parent.path, key] : undefined
    const isSmall =
      level === 2 && !!path && Math.max(parent.members.size, members?.size ?? 0) <= SMALL
    const byDefault = parent.matches ? !!below?.size : (level === 1 && key !== 'addons') || isSmall
    const isOpen = members?.size
      ? (opened.get(id) ?? byDefault)
      : value === NOT_RUN
        ? false
        : undefined
    const text =
      isOpen && level === 1 && !members!.isList
        ? { text: '', kind: 'object' }
        : isOpen && !members!.isList && !(value instanceof Map) && !(value instanceof Error)
          ? { text: `{${counted(members!.size, 'key')}}`, kind: 'object' }
          : valueText(value)
    rows.push({ id, parent: parent.id, name: keyText(key), level, isOpen, path, ...text })
    if (!isOpen) return
    const inner = value instanceof Set ? undefined : path
    addMembers({
      id,
      level: level + 1,
      members: members!,
      path: inner,
      matches: below?.size ? below : undefined,
    })
  }

  function addMembers(parent: Parent): void {
    if (!parent.matches) return addRange(parent, 0, parent.members.size)
    for (const key of parent.matches.keys()) addMember(parent, key)
  }

  addMembers({ id: '', level: 1, members: membersOf(sections)!, path: undefined, matches })
  return rows
}
