import { warnIfAsync } from '../development/switches.js'
import { author, setAuthor, writeAs, type Author } from '../transactions/authors.js'
import {
  afterCommit,
  causeFor,
  journal,
  transact,
  transaction,
} from '../transactions/transaction.js'
import { nextSerial, type OptimisticWrite } from './claims.js'
import { trackers } from './open-trackers.js'
import { release } from './release.js'
import { assign } from './revocable.js'
import { takeBack } from './take-back.js'
import { setWriting, Tracker, writing } from './tracker.js'

/** Holds writes weakly, because a write leads to its store, and that may lead to its author. */
let unreachable: FinalizationRegistry<WeakRef<OptimisticWrite>> | undefined

/** Runs `fn` as a transaction, and notes what it writes to every store as claims of `write`. */
function run(fn: () => void, write: OptimisticWrite, name: Author): void {
  const outer = { onTouch: journal.onTouch, writing, author }
  journal.onTouch = (store) => (trackers.get(store) ?? new Tracker(store)).add(write)
  setWriting(write)
  setAuthor(name)
  // The recording goes on through the interceptors' amendments, and ends before any listener runs.
  transact(fn, causeFor(), () => {
    journal.onTouch = outer.onTouch
    setWriting(outer.writing)
    setAuthor(outer.author)
  })
}

/** Marks a write and those inside it as reverted, and adds the trackers that they concern to `reached`. */
function markReverted(write: OptimisticWrite, name: Author, reached: Set<Tracker>): void {
  if (write.revertedAt) return
  assign(write, 'revertedAt', nextSerial())
  for (const tracker of write.trackers) {
    tracker.add(write)
    reached.add(tracker)
  }
  for (const inner of write.inner) markReverted(inner.write, inner.author, reached)
  afterCommit(() => {
    release(write)
    for (const listener of name.onReverted) listener()
  })
}

function watchReachability(name: Author, write: OptimisticWrite): void {
  // Hermes has no FinalizationRegistry. There a write that is never reverted keeps its few claims.
  if (!globalThis.FinalizationRegistry) return
  unreachable ??= new FinalizationRegistry((reference) => {
    const lost = reference.deref()
    if (lost) release(Object.assign(lost, { isReachable: false }))
  })
  unreachable.register(name, new WeakRef(write))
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
  warnIfAsync?.(fn, 'optimistic()')
  const write: OptimisticWrite = {
    claims: [],
    inner: [],
    trackers: new Set(),
    startedAt: nextSerial(),
    revertedAt: undefined,
    isReachable: true,
  }
  const name: Author = {
    get isReverted() {
      return write.revertedAt !== undefined
    },
    onReverted: new Set(),
  }
  writing?.inner.push({ write, author: name })
  watchReachability(name, write)
  run(fn, write, name)

  return () =>
    transaction(() => {
      const reached = new Set<Tracker>()
      markReverted(write, name, reached)
      writeAs(name, () => takeBack(new Set([...reached].flatMap(({ reverted }) => [...reverted]))))
    }, 'revert')
}
