// From the state to the document.
import type { Change, PathStep } from '../../index.js'
import { isSameData } from '../data/keep-identity.js'
import { withChanges } from '../data/merge-changes.js'
import { fieldOf, isFields, isList, type Fields } from '../data/shapes.js'
import type { ListView } from './list-view.js'
import { defaultsUnder, isWritten, plant } from './plant.js'
import type { Reader } from './reader.js'
import { isContainer, isMap, toShared, type Container, type SharedMap } from './values.js'

/** A place in the document, and what the state holds there by default. */
interface Cursor {
  readonly reader: Reader
  readonly container: Container
  readonly defaults: unknown
  /** The lists that the commit has reached so far. */
  readonly views: Set<ListView>
}

function holdsParts(value: unknown): value is object {
  return isFields(value) || isList(value)
}

/** Writes the default of `key`, unless the document has had something there. */
function pushDefault(map: SharedMap, key: string, defaults: unknown): void {
  const fallback = fieldOf(defaults, key)
  if (isWritten(map, key) || fallback === undefined) return
  if (holdsParts(fallback)) plant(map, key, fallback)
  else map.set(key, toShared(fallback))
}

function setKey(map: SharedMap, key: string, value: unknown, defaults: unknown): void {
  // A deletion needs something to delete. And a client that plants the default later must find it
  // replaced, not compete with this write.
  if (value === undefined || holdsParts(fieldOf(defaults, key))) pushDefault(map, key, defaults)
  if (value === undefined) map.delete(key)
  else map.set(key, toShared(value))
}

function setItem(view: ListView, index: number, value: unknown): void {
  view.remove(index)
  view.insert(index, toShared(value))
}

/** Makes one commit's changes in `map`. */
export function pushChanges(
  map: SharedMap,
  changes: readonly Change[],
  { reader, defaults }: { reader: Reader; defaults: unknown },
): void {
  const cursor = { reader, container: map, defaults, views: new Set<ListView>() }
  for (const change of changes) pushChange(cursor, change)
  for (const view of cursor.views) view.flush()
}

/** Makes `change`, whose path starts at the cursor. One whose target is gone changes nothing. */
function pushChange(cursor: Cursor, change: Change): void {
  const { reader, container, defaults } = cursor
  const { path } = change
  reader.forgetValue(container)
  if (!isMap(container)) cursor.views.add(reader.view(container))
  if (path.length > (change.type === 'reorder' ? 0 : 1)) return descend(cursor, path[0]!, change)
  if (!isMap(container)) return editList(reader, reader.view(container), change)
  if (change.type === 'delete') setKey(container, keyText(path[0]!), undefined, defaults)
  else if (change.type !== 'set' && change.type !== 'add') return
  else if (path.length) setKey(container, keyText(path[0]!), change.value, defaults)
  else if (isFields(change.value)) {
    const whole = change.value
    const keys = new Set([
      ...container.keys(),
      ...Object.keys({ ...(defaults as Fields), ...whole }),
    ])
    for (const key of keys) setKey(container, key, fieldOf(whole, key), defaults)
  }
}

/** Within a map, a step is a property: there are no Maps in the state, and no symbols. */
function keyText(step: PathStep): string {
  return (step as string | number).toString()
}

function descend(cursor: Cursor, step: PathStep, change: Change): void {
  const { reader, container, defaults } = cursor
  const inner = { ...change, path: change.path.slice(1) }
  if (isMap(container)) {
    const key = keyText(step)
    pushDefault(container, key, defaults)
    const child = container.get(key)
    const within = defaultsUnder(container, key, defaults)
    if (isContainer(child)) pushChange({ ...cursor, container: child, defaults: within }, inner)
    // Plain JSON, which other code has put there, can only be replaced as a whole.
    else if (holdsParts(child)) setKey(container, key, withChanges(child, [[inner]]), defaults)
  } else {
    const view = reader.view(container)
    const index = view.indexOf(step)
    const child = view.itemAt(index)
    if (isContainer(child)) pushChange({ ...cursor, container: child, defaults: undefined }, inner)
    else if (holdsParts(child)) setItem(view, index, withChanges(child, [[inner]]))
  }
}

function editList(reader: Reader, view: ListView, change: Change): void {
  if (change.type === 'reorder') return view.reorder(change)
  const step = change.path[0]!
  const isRow = typeof step === 'object'
  let index = view.indexOf(step)
  if (change.type === 'insert') {
    if (isRow && index >= 0) setItem(view, index, change.value)
    else view.insert(view.positionOf(change.at), toShared(change.value))
    return
  }
  if (change.type === 'remove' && !isRow) {
    // An item without an id is known by its value.
    const matches = (item: unknown): boolean => isSameData(change.value, reader.read(item))
    if (!matches(view.itemAt(index))) index = view.items.findIndex(matches)
  }
  if (index < 0) return
  if (change.type === 'remove') view.remove(index)
  else if (change.type === 'move') view.move(index, change.to)
  else if (change.type === 'set') setItem(view, index, change.value)
}

/** Writes every default that the document lacks. */
export function pushDefaults(map: SharedMap, defaults: unknown): void {
  for (const key of Object.keys(isFields(defaults) ? defaults : {})) {
    pushDefault(map, key, defaults)
    const child = map.get(key)
    if (isMap(child)) pushDefaults(child, defaultsUnder(map, key, defaults))
  }
}
