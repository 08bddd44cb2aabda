// `onCommit` and `intercept`. Each opens a log on a handle: an observer that turns the writes under
// that handle into changes, for the open transaction to deliver. A log keeps no history.
import { freeze } from '../development/switches.js'
import { View } from '../graph/derived.js'
import type { Handle } from '../graph/handle.js'
import { batch } from '../graph/scheduler.js'
import { untracked } from '../graph/source.js'
import { handleOf } from '../graph/unwrap.js'
import type { Commit } from '../transactions/changes.js'
import {
  inCommit,
  inCommitWithoutRollback,
  journal,
  record,
  type Entry,
} from '../transactions/transaction.js'
import { PathNode, type Observer, type Store } from '../tree/path-node.js'
import type { KeyWrite } from '../tree/write.js'
import type { MaybeState } from '../types/handles.js'
import { TRAITS } from '../values/accessor-traits.js'
import { describeEdit } from './describe-edit.js'
import { Diff } from './diff.js'

type Recorder = (changes: Entry['changes']) => void

const logCounts = /* @__PURE__ */ new WeakMap<Store, { all: number; intercepting: number }>()

/** While a store has any log, every write to it is a transaction. */
function chooseWriteRunner(store: Store, intercepts: boolean, step: 1 | -1): void {
  const counts = logCounts.get(store) ?? { all: 0, intercepting: 0 }
  logCounts.set(store, counts)
  counts.all += step
  if (intercepts) counts.intercepting += step
  // A store over another engine has a wrapper of its own, which makes a transaction already.
  if (![batch, inCommit, inCommitWithoutRollback].includes(store.runWrite)) return
  store.runWrite = counts.intercepting ? inCommit : counts.all ? inCommitWithoutRollback : batch
}

function isTraversal(handle: Handle): boolean {
  if (!(handle instanceof View)) return false
  const { accessor, parent } = handle
  return (
    accessor[TRAITS]?.many ?? (isTraversal(parent) || untracked(() => handle.targets()).length > 1)
  )
}

/** Turns each write under `node` into changes, without marking its containers as shared. */
function pathObserver(node: PathNode, note: Recorder, byPosition: boolean): Observer {
  return {
    // The journal has just noted this write's path from the root.
    edited: (edit: KeyWrite) =>
      note(describeEdit(new Diff(byPosition), node, edit, journal.lastPath).changes),
    replaced(previous) {
      freeze?.(previous)
      note(new Diff(byPosition).values(previous, node.poll(), [], node).changes)
    },
  }
}

/** A view is compared before and after each write under the last known path. */
function viewObserver(view: View, anchor: PathNode, note: Recorder): Observer {
  let last = anchor.poll()
  const compare = (): void => {
    const before = last
    const after = (last = anchor.poll())
    note(() => new Diff().values(project(view, before)[0], project(view, after)[0], []).changes)
  }
  return { edited: compare, replaced: compare }
}

function project(handle: Handle, anchored: unknown): unknown[] {
  if (!(handle instanceof View)) return [anchored]
  return project(handle.parent, anchored).flatMap((whole) => handle.accessor.query(whole))
}

/** Passes the changes under `handle` to `note` as they are written. Returns the way to stop. */
export function openLog(
  handle: Handle,
  note: Recorder,
  { intercepts = false, byPosition = false } = {},
): () => void {
  let last = handle
  while (last instanceof View) last = last.parent
  if (!(last instanceof PathNode)) {
    throw new TypeError('funlens: a computed or external value has no commits. Subscribe to it.')
  }
  if (isTraversal(handle)) {
    throw new TypeError('funlens: a traversal is many values, and has no commits. Use its list.')
  }
  const anchor = last
  const { store } = anchor
  anchor.retain()
  const observer =
    handle instanceof View
      ? viewObserver(handle, anchor, note)
      : pathObserver(anchor, note, byPosition)
  anchor.observers = [...(anchor.observers ?? []), observer]
  chooseWriteRunner(store, intercepts, 1)
  return () => {
    if (!anchor.observers?.includes(observer)) return
    anchor.observers = anchor.observers.filter((other) => other !== observer)
    chooseWriteRunner(store, intercepts, -1)
    batch(() => anchor.drop())
  }
}

function listen(state: object, fn: (commit: Commit) => void, intercepts: boolean): () => void {
  let isOpen = true
  const listener = { intercepts, hear: (commit: Commit) => void (isOpen && fn(commit)) }
  const close = openLog(handleOf(state), (changes) => record(listener, changes), { intercepts })
  return () => {
    isOpen = false
    close()
  }
}

/**
 * Calls `fn` after each commit that changes something under `state`. Returns the way to stop.
 *
 * @example
 * onCommit(app.prop('todos'), ({ label, changes }) => console.log(label, changes))
 */
export function onCommit<T>(state: MaybeState<T>, fn: (commit: Commit) => void): () => void {
  return listen(state, fn, false)
}

/**
 * Calls `fn` before such a commit is final. `state` already holds the new value: `fn` amends the
 * commit by writing, and refuses it by throwing. Returns the way to stop.
 *
 * @example
 * intercept(volume, () => volume.mod((level) => Math.min(level, 11)))
 */
export function intercept<T>(state: MaybeState<T>, fn: (commit: Commit) => void): () => void {
  return listen(state, fn, true)
}
