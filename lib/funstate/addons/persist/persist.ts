import { checkAtLeast } from '../../addon-kit/check-option.js'
import { ageOf, onWipe } from '../../addon-kit/data-age.js'
import { whileRunning, type Addon } from '../../addon-kit/lifetime.js'
import { outsideValue } from '../../addon-kit/outside-value.js'
import { checkValidator, type Validator } from '../../addon-kit/schema.js'
import { addStoredPart } from '../../addon-kit/stored-parts.js'
import { batch, computed, funState, type Readable, type MaybeState } from '../../index.js'
import { afterCommit } from '../../internal.js'
import { failure, type PersistError } from './persist-error.js'
import { Saver } from './saver.js'
import { Schedule } from './schedule.js'
import { checkStorage, findStorage, StorageEntry, type StorageChoice } from './storage.js'
import { StoredText } from './stored-text.js'
import { checkPredecessor, formerKey } from './take-over.js'
import { UnsavedWrites } from './unsaved-writes.js'

export interface PersistOptions<T> {
  key: string
  /** `'local'` by default. `'local'` and `'session'` store nothing on a server. */
  storage?: StorageChoice
  /** The version of your data. 0 by default. */
  version?: number
  /** Brings data of an earlier version up to this one. It may be async, and may leave out defaults. */
  migrate?: (saved: unknown, fromVersion: number) => unknown
  /** Checks what is loaded, after `migrate`. A schema's output is what the state receives. */
  schema?: Validator<T>
  /** Opens the data that this library left under the key, whose version goes to `migrate`. */
  takeOver?: 'zustand' | 'redux-persist'
  /** How long a write waits, so that those after it are saved with it. 250 by default. */
  delayMs?: number
  /** Told of each failure, and of what a merge had to drop. `console.error` by default. */
  onError?: (error: PersistError) => void
}

export interface Persisted extends Addon {
  /** `'error'` from a failed load or save until a save succeeds. */
  readonly status: Readable<'loading' | 'ready' | 'error'>
  readonly error: Readable<PersistError | undefined>
  /** Resolves when the load has ended, well or not. It never rejects. */
  readonly ready: Promise<void>
  /** Takes in what other pages have saved, and saves now. Resolves to whether every write so far is in the storage. */
  readonly flush: () => Promise<boolean>
  /** Removes what is stored, and its backups. The state stays, and its next write is saved. */
  readonly clear: () => Promise<void>
}

/**
 * Loads `state` from a storage, and saves it there after it changes, on top of what other pages
 * have saved meanwhile.
 *
 * @example
 * const saved = persist(app.prop('settings'), { key: 'settings' })
 * await saved.ready
 */
export function persist<T>(state: MaybeState<T>, options: PersistOptions<NoInfer<T>>): Persisted {
  const { key, storage = 'local', version = 0, migrate, schema, delayMs = 250 } = options ?? {}
  if (typeof key !== 'string' || !key) {
    throw new TypeError("funlens: persist() needs a key, as in persist(state, { key: 'todos' }).")
  }
  checkStorage(storage)
  checkAtLeast(0, 'version', version)
  checkAtLeast(0, 'delayMs', delayMs)
  if (schema) checkValidator(schema)
  const { takeOver, onError = console.error } = options
  checkPredecessor(takeOver)

  /** Missing until the store starts, and for good where there is no storage. */
  let schedule: Schedule | undefined
  let outcome: { error: PersistError | undefined } | undefined
  const latest = outsideValue(() => outcome)
  /** As state, it has an initial value: a server renders `'loading'`, and a page hydrates with it. */
  const hasOutcome = funState(false)
  const shown = computed(() => (hasOutcome.get() ? latest.readable.get() : undefined))
  let markReady: () => void
  const ready = new Promise<void>((resolve) => (markReady = resolve))
  let markRead: () => void
  const whenRead = new Promise<void>((resolve) => (markRead = resolve))

  function onOutcome(error?: PersistError): void {
    outcome = { error }
    markReady()
    batch(() => {
      hasOutcome.set(true)
      latest.changed()
    })
    if (error) onError(error)
  }

  function onRead(error?: PersistError): void {
    markRead()
    // A read ends only the error of an earlier read. Any other lasts until a save succeeds.
    const hasRecovered = outcome?.error?.reason === 'read'
    if (error || !outcome || hasRecovered) onOutcome(error)
    if (hasRecovered && writes.isDirty) schedule?.saveSoon()
  }

  const rules = { key, version, migrate, schema, takeOver }
  const writes = new UnsavedWrites(state as MaybeState<unknown>, () => schedule?.saveSoon())
  const stored = new StoredText(writes, rules, { onRead, onConflict: onError })
  const saver = new Saver(writes, stored, rules, {
    onOutcome,
    onWritten: () => schedule?.announce(),
  })

  async function flush(): Promise<boolean> {
    // Called in an action, it must wait to see whether the action commits.
    await Promise.resolve()
    return schedule ? schedule.save() : !writes.isDirty
  }

  const stopWiping = onWipe(state, () => {
    saver.forget()
    return flush()
  })
  const unregister = addStoredPart({
    state: writes.state,
    key,
    version,
    whenRead,
    overlaps: stored.overlaps,
    savedOf: (channel) => saver.savedOf(channel),
    hasUnsaved: () => saver.hasUnsaved,
    release: (overlap) => saver.release(overlap),
  })

  let isAttached = true
  /** Lets go of the store. Tasks that are still to run work on a copy of it as it is now. */
  function detach(): void {
    if (!isAttached) return
    isAttached = false
    unregister()
    stopWiping()
    for (const overlap of stored.overlaps) overlap.detach()
    writes.detach()
    if (schedule) Object.assign(ageOf(writes.state), ageOf(state))
    onWipe(writes.state, () => {
      stored.overlaps.clear()
      writes.state.set(writes.defaults)
      saver.forget()
    })
    markRead()
  }

  function begin(): void {
    let error: PersistError | undefined
    try {
      const found = findStorage(storage)
      const entry = found && new StorageEntry(found, key, formerKey(takeOver, key))
      schedule = entry && new Schedule(saver, entry, { key, storage, delayMs })
    } catch (cause) {
      // A browser that blocks storage throws when it is so much as named.
      error = failure('read', key, cause)
    }
    if (schedule) return stored.noteOpen()
    detach()
    writes.isDirty = true
    onOutcome(error)
  }

  const stop = whileRunning(() => {
    if (!schedule && !outcome) begin()
    const stopFollowing = schedule?.start()
    if (writes.isDirty) schedule?.saveSoon()
    return stopFollowing
  })

  return {
    status: computed(() => {
      const ended = shown.get()
      return !ended ? 'loading' : ended.error ? 'error' : 'ready'
    }),
    error: computed(() => shown.get()?.error),
    ready,
    flush,
    async clear() {
      let erased: Promise<void> | undefined
      afterCommit(() => void (erased = schedule?.clear()))
      await Promise.resolve()
      await erased
    },
    dispose() {
      detach()
      stop()
      // The store may have been stopped before the last write.
      if (schedule?.isSaveDue) schedule.saveAtOnce()
      markReady()
    },
  }
}
