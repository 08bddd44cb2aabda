import type { PathNode } from '../tree/path-node.js'
import { Applier } from './apply-changes.js'
import { append, invertChanges, type Change } from './changes.js'
import { openLog } from './commit-log.js'
import {
  causeFor,
  changesOf,
  journal,
  record,
  transact,
  transaction,
  type Audience,
  type Entry,
} from './transaction.js'

const NOBODY: Audience = { intercepts: false, hear() {} }

interface Written {
  readonly root: PathNode
  /** The entry, not its changes: a transaction that fails later empties it. */
  readonly entry: Entry
}

interface Undo {
  readonly root: PathNode
  readonly change: Change
}

/**
 * What a revert had to skip. If that was because of a later optimistic write, and that is reverted
 * too, it is tried again. Each write holds the chain from its own start on, so a debt is collected
 * once no `revert` that could pay it is left.
 */
interface Debt {
  order: number
  undos: Undo[]
  next?: Debt
}

let latestDebt: Debt = { order: 0, undos: [] }
let started = 0
const forgottenAt = /* @__PURE__ */ new WeakMap<object, number>()

/** Runs `fn` as a transaction, and gives what it wrote to every store. */
function recordWrites(fn: () => void): Written[] {
  const written: Written[] = []
  const logs = new Map<PathNode, () => void>()
  const outer = journal.onTouch
  journal.onTouch = (root) => {
    outer?.(root)
    if (logs.has(root)) return
    logs.set(
      root,
      openLog(root, (changes) => written.push({ root, entry: record(NOBODY, changes) })),
    )
  }
  // Recording goes on through the interceptors' amendments, and ends before any listener runs.
  transact(fn, causeFor(), () => {
    journal.onTouch = outer
    logs.forEach((close) => close())
  })
  return written
}

function undosOf(written: Written[]): Undo[] {
  const runs: { root: PathNode; changes: Change[] }[] = []
  for (const { root, entry } of written) {
    if (runs.at(-1)?.root !== root) runs.push({ root, changes: [] })
    for (const change of changesOf(entry)) append(runs.at(-1)!.changes, change)
  }
  return runs
    .reverse()
    .flatMap(({ root, changes }) => invertChanges(changes).map((change) => ({ root, change })))
}

/** Returns those that had to be skipped. */
function attempt(undos: Undo[]): Undo[] {
  const applier = new Applier(true)
  return undos.filter(({ root, change }) => !applier.apply(root, change))
}

/**
 * Makes `fn`'s writes now, as a transaction. Returns `revert()`, which takes back these writes and
 * keeps later ones.
 *
 * @example
 * const revert = optimistic(() => todo.prop('done').set(true))
 * await save(todo.get()).catch(revert)
 */
export function optimistic(fn: () => void): () => void {
  let pending: { written: Written[]; debts: Debt } | undefined = {
    debts: latestDebt,
    written: recordWrites(fn),
  }
  const order = ++started

  return () =>
    transaction(() => {
      if (!pending) return
      const undos = attempt(
        undosOf(pending.written.filter(({ root }) => (forgottenAt.get(root) ?? 0) < order)),
      )
      const earlier: Debt[] = []
      for (let debt = pending.debts; debt.next; debt = debt.next) {
        if (debt.order < order) earlier.push(debt)
      }
      for (const debt of earlier.sort((a, b) => b.order - a.order)) debt.undos = attempt(debt.undos)
      pending = undefined
      if (undos.length)
        latestDebt = Object.assign(latestDebt, { order, undos, next: { order: 0, undos: [] } }).next
    }, 'revert')
}

/** Makes the pending reverts of a store do nothing there. */
export function forgetOptimistic(root: object): void {
  forgottenAt.set(root, started)
}
