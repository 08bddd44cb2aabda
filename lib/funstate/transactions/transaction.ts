// Runs writes all or nothing, and then calls the interceptors and the commit listeners.
import { warnIfAsync } from '../development/switches.js'
import { batch, countRound, loopError, MAX_ROUNDS, report } from '../graph/scheduler.js'
import { untracked } from '../graph/source.js'
import { setJournal } from '../tree/write.js'
import { author, setAuthor, sign, type Author } from './authors.js'
import { append, Committed, type Cause, type Change, type Commit } from './changes.js'
import { UndoJournal } from './undo-journal.js'

/** Whoever asked to hear of the changes under a handle. */
export interface CommitListener {
  /** True for `intercept`, which runs before the commit and may write or throw. False for `onCommit`. */
  readonly intercepts: boolean
  readonly hear: (commit: Commit) => void
  /** Called once every listener has heard of the commit. */
  readonly afterwards?: () => void
}

/** What one write changed, as one listener sees it. */
export interface Entry {
  readonly listener: CommitListener
  readonly cause: Cause
  readonly author: Author | undefined
  /** A function if finding them runs the user's code, which must not happen in mid-write. */
  changes: Change[] | (() => Change[])
}

const UNLABELLED: Cause = { label: undefined, origin: 'local' }
/** Told from `UNLABELLED` by its identity. */
const NO_ROLLBACK: Cause = { label: undefined, origin: 'local' }

export let journal = /* @__PURE__ */ new UndoJournal()
/** The label and origin of the open transaction, if there is one. */
let cause: Cause | undefined
let entries: Entry[] = []
/** Tells one outermost transaction from the next. */
export let commitCount = 0
/** The entries of commits that wait for earlier ones to be heard. */
const undelivered: Entry[][] = []

export function record(listener: CommitListener, changes: Entry['changes']): void {
  entries.push({ listener, cause: cause!, author, changes })
}

export function openCause(): Cause | undefined {
  return cause
}

/** Runs `fn` after the listeners of the open transaction, unless that fails. Outside one, at once. */
export function afterCommit(fn: () => void): void {
  if (cause) record({ intercepts: false, hear() {}, afterwards: fn }, [])
  else fn()
}

/** Runs a write in the open transaction, or else in one of its own. */
export function inCommit(perform: () => void): void {
  if (cause) perform()
  else transact(perform, UNLABELLED)
}

/** A cheaper `inCommit` for a store with no interceptor, where a single write is never taken back. */
export function inCommitWithoutRollback(perform: () => void): void {
  if (cause) perform()
  else transact(perform, NO_ROLLBACK)
}

/** Runs `fn` as though no transaction were open, so that its writes outlast a rollback or a revert. */
export function outsideTransaction<T>(fn: () => T): T {
  if (!cause) return fn()
  const suspended = { cause, entries, journal }
  const outerAuthor = author
  setAuthor(undefined)
  cause = undefined
  entries = []
  journal = new UndoJournal()
  setJournal(undefined)
  try {
    return fn()
  } finally {
    ;({ cause, entries, journal } = suspended)
    setJournal(journal)
    setAuthor(outerAuthor)
  }
}

/**
 * Makes all of `fn`'s writes, to any number of stores, or none if it throws. They are one commit,
 * with one notification. `label` and `origin` are for `onCommit` and `intercept` to tell it by.
 *
 * @example
 * transaction(() => {
 *   from.mod((balance) => balance - 10)
 *   to.mod((balance) => balance + 10)
 * }, 'transfer')
 */
export function transaction<T>(fn: () => T, label?: string, origin?: string): T {
  warnIfAsync?.(fn, 'transaction()')
  return transact(fn, causeFor(label, origin))
}

/** A nested transaction is part of the outer one, unless its writes come from elsewhere. */
export function causeFor(label?: string, origin?: string): Cause {
  const joins = cause && (origin === undefined || origin === cause.origin)
  return joins ? cause! : { label, origin: origin ?? 'local' }
}

/**
 * Runs `fn`, and rolls its writes back if it throws. The outermost call then runs the interceptors and
 * the listeners. `onClose` runs once the writes are final or undone, before any listener.
 */
export function transact<T>(fn: () => T, own: Cause, onClose?: () => void): T {
  return batch(() => {
    const outer = cause
    const savepoint = journal.savepoint()
    const { floor } = journal
    const firstEntry = entries.length
    let result: T
    if (!outer) commitCount++
    cause = own
    journal.floor = own === NO_ROLLBACK ? -1 : savepoint
    setJournal(journal)
    try {
      result = fn()
      if (!outer && entries.length) untracked(runInterceptors)
    } catch (error) {
      journal.rollBack(savepoint)
      entries.length = firstEntry
      throw error
    } finally {
      cause = outer
      journal.floor = floor
      onClose?.()
      if (!outer) {
        journal.forget(0)
        setJournal(undefined)
      }
    }
    if (!outer && entries.length) untracked(deliver)
    return result
  })
}

/** Each interceptor hears of every change but its own, the other interceptors' amendments too. */
function runInterceptors(): void {
  let heard: Map<CommitListener, number> | undefined
  for (let round = 0, from = 0; from < entries.length; round++) {
    if (round > MAX_ROUNDS) throw loopError()
    const end = entries.length
    for (; from < end; from++) {
      const entry = entries[from]!
      const { listener } = entry
      // Found now, so that an accessor that throws still fails the transaction.
      changesOf(entry)
      if (!listener.intercepts || (heard?.get(listener) ?? 0) > from) continue
      for (const commit of toCommits(entries, from, listener)) listener.hear(commit)
      ;(heard ??= new Map()).set(listener, entries.length)
    }
  }
}

/** Calls the commit listeners. One that writes makes a commit of its own, which everyone hears after this one. */
function deliver(): void {
  const isBusy = undelivered.push(entries) > 1
  entries = []
  if (isBusy) return
  for (let next = 0, roundEnd = 1; next < undelivered.length; next++) {
    if (next === roundEnd) {
      roundEnd = undelivered.length
      countRound()
    }
    const committed = undelivered[next]!
    const heard = new Set<CommitListener>()
    committed.forEach(({ listener }, from) => {
      if (listener.intercepts || heard.has(listener)) return
      heard.add(listener)
      for (const commit of toCommits(committed, from, listener)) call(listener.hear, commit)
    })
    for (const { afterwards } of heard) if (afterwards) call(afterwards, undefined)
  }
  undelivered.length = 0
}

function call<T>(fn: (value: T) => void, value: T): void {
  try {
    fn(value)
  } catch (error) {
    report(error)
  }
}

/** The entries of one listener, from `from` on, as a commit for each run of one cause. */
function toCommits(source: Entry[], from: number, listener: CommitListener): Commit[] {
  const commits: Commit[] = []
  let changes: Change[] = []
  let last: Cause | undefined
  for (let i = from; i < source.length; i++) {
    const entry = source[i]!
    if (entry.listener !== listener || !changesOf(entry).length) continue
    if (entry.cause !== last) commits.push(new Committed((last = entry.cause), (changes = [])))
    for (const change of changesOf(entry)) append(changes, sign(change, entry.author))
  }
  return commits
}

function changesOf(entry: Entry): Change[] {
  return typeof entry.changes === 'function' ? (entry.changes = entry.changes()) : entry.changes
}
