// From the document to the state.
import { keepIdentity } from '../../addon-kit/data/keep-identity.js'
import { isList, type Fields } from '../../addon-kit/data/shapes.js'
import { insert, remove, type FunState, type MaybeState } from '../../index.js'
import { Row } from './elements.js'
import type { Shift } from './list-view.js'
import type { Holder, MapView } from './map-view.js'
import type { Mirror } from './mirror.js'
import { idIn } from './values.js'

type State = MaybeState<unknown>

/** Each single edit shifts the rest of a list. Past this share of its length, a new list is quicker. */
const MOST_SINGLE_EDITS = { always: 16, share: 1 / 64 }

export function show(state: State, value: unknown): void {
  state.set(keepIdentity(state.peek(), value))
}

function propOf(state: State, key: string | number): State {
  return (state as FunState<Fields>).prop(key as string)
}

/** The handle on a place in the document, unless the state does not show that place. */
function handleOn(root: State, holder: Holder | undefined): State | undefined {
  if (!holder) return root
  if (!(holder instanceof Row)) {
    const map = handleOn(root, holder.map.holder)
    return map && propOf(map, holder.key)
  }
  const list = holder.place && handleOn(root, holder.list.holder)
  return list && propOf(list, holder.list.indexOf(holder))
}

function showKey(state: State | undefined, map: MapView, key: string): void {
  if (!state) return
  const value = map.readKey(key)
  if (value === undefined) remove(propOf(state, key))
  else show(propOf(state, key), value)
}

/** What each added row holds. One that was removed too stays the same object, as far as it can. */
function addedValues({ removed, added }: Shift, valueAt: (index: number) => unknown): unknown[] {
  const byRow = new Map(removed.map(({ row, index }) => [row, valueAt(index)]))
  const byId = new Map([...byRow.values()].map((value) => [idIn(value), value]))
  return added.map(({ row }) =>
    byRow.has(row) ? byRow.get(row) : keepIdentity(byId.get(idIn(row.content)), row.read()),
  )
}

function shiftRows(list: State, shift: Shift, length: number): void {
  const { removed, added } = shift
  const { always, share } = MOST_SINGLE_EDITS
  if (removed.length + added.length <= always + length * share) {
    const values = addedValues(shift, (index) => propOf(list, index).peek())
    for (const { index } of removed) remove(propOf(list, index))
    added.forEach(({ index }, at) => insert(list as FunState<unknown[]>, values[at], index))
    return
  }
  const old = list.peek()
  if (!isList(old)) return
  const values = addedValues(shift, (index) => old[index])
  const gone = new Set(removed.map(({ index }) => index))
  const kept = old.filter((_, index) => !gone.has(index))
  let next = 0
  list.set(
    Array.from({ length }, (_, index) =>
      added[next]?.index === index ? values[next++] : kept[index - next],
    ),
  )
}

/** Writes to `root` what has changed in the document, and looks at nothing else. */
export function pull(mirror: Mirror, root: State): void {
  for (const news of mirror.absorb()) {
    if (!mirror.isOpen(news.view)) continue
    if (news.kind === 'key') showKey(handleOn(root, news.view.holder), news.view, news.key)
    else if (news.kind === 'text') handleOn(root, news.row)?.set(news.row.read())
  }
  for (const list of mirror.unsettled) {
    const state = handleOn(root, list.holder)
    const shift = list.settle()
    if (state) shiftRows(state, shift, list.length)
  }
}
