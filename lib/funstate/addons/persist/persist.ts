import { batch, computed, funState, type Readable, type MaybeState } from '../../index.js'
import { checkAtLeast } from '../check-option.js'
import { fact } from '../fact.js'
import { whileRunning, type Addon } from '../lifetime.js'
import { noteLoad } from '../pending-loads.js'
import { checkValidator, type Validator } from '../schema.js'
import { storedHandles } from '../stored-handles.js'
import type { Task } from './eagerly.js'
import { Keeper } from './keeper.js'
import { watchPage } from './page.js'
import { failure, type PersistError } from './persist-error.js'
import { checkStorage, findStorage, Slot, type StorageChoice } from './storage.js'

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
  /** How long a write waits, so that those after it are saved with it. 250 by default. */
  delayMs?: number
  /** Told of each failure. `console.error` by default. */
  onError?: (error: PersistError) => void
}

export interface Persisted extends Addon {
  /** `'error'` from a failed load or save until a save succeeds. */
  readonly status: Readable<'loading' | 'ready' | 'error'>
  readonly error: Readable<PersistError | undefined>
  /** Resolves when the load has ended, well or not. It never rejects. */
  readonly ready: Promise<void>
  /** Saves now. Resolves to whether every write so far is in the storage. */
  readonly flush: () => Promise<boolean>
  /** Removes what is stored, and its backups. The state stays, and its next write is saved. */
  readonly clear: () => Promise<void>
}

/**
 * Loads `state` from a storage, and saves it there after it changes.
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
  const { onError = console.error } = options

  let slot: Slot | undefined
  let page: ReturnType<typeof watchPage> | undefined
  /** Set from the first unsaved write until its save has its turn, so that few ever stand in line. */
  let timer: ReturnType<typeof setTimeout> | undefined
  let outcome: { error: PersistError | undefined } | undefined
  const latest = fact(() => outcome)
  /** As state, it has an initial value: a server renders `'loading'`, and a page hydrates with it. */
  const hasOutcome = funState(false)
  const shown = computed(() => (hasOutcome.get() ? latest.readable.get() : undefined))
  let markReady: () => void
  const ready = new Promise<void>((resolve) => (markReady = resolve))
  let markDisposed: () => void
  const disposed = new Promise<void>((resolve) => (markDisposed = resolve))
  const awaitingRead: (() => void)[] = []

  function onOutcome(error?: PersistError): void {
    outcome = { error }
    markReady()
    if (keeper.hasRead) for (const resolve of awaitingRead.splice(0)) resolve()
    batch(() => {
      hasOutcome.set(true)
      latest.changed()
    })
    if (error) onError(error)
  }

  function onDirty(): void {
    if (page?.isLeaving) void save()
    else if (slot) timer ??= setTimeout(() => void save(), delayMs)
  }

  const rules = { key, version, migrate, schema }
  const keeper = new Keeper(state as MaybeState<unknown>, rules, { onDirty, onOutcome })

  function* saveTask(target: Slot): Task<boolean> {
    clearTimeout(timer)
    timer = undefined
    return yield* keeper.save(target)
  }

  function save(): Promise<boolean> {
    return slot ? slot.inTurn(saveTask(slot)) : Promise.resolve(!keeper.isDirty)
  }

  function load(target: Slot): void {
    const loading = target.inTurn(keeper.catchUp(target))
    // What a subscriber throws is not handled here, so that it is reported.
    noteLoad(Promise.race([disposed, new Promise<void>((end) => void loading.finally(end))]))
  }

  async function whenRead(): Promise<void> {
    if (!slot || keeper.hasRead) return
    await Promise.race([disposed, new Promise<void>((resolve) => awaitingRead.push(resolve))])
  }

  function begin(): void {
    let error: PersistError | undefined
    try {
      const found = findStorage(storage)
      slot = found && new Slot(found, key)
    } catch (cause) {
      // A browser that blocks storage throws when it is so much as named.
      error = failure('read', key, cause)
    }
    if (slot) load(slot)
    else {
      keeper.detach()
      keeper.isDirty = true
      onOutcome(error)
    }
  }

  storedHandles.set(state, { version, whenRead })
  const stop = whileRunning(() => {
    if (slot) load(slot)
    else if (!outcome) begin()
    page = watchPage(() => void save())
    if (keeper.isDirty) onDirty()
    return () => {
      page?.stop()
      void save()
    }
  })

  return {
    status: computed(() => {
      const ended = shown.get()
      return !ended ? 'loading' : ended.error ? 'error' : 'ready'
    }),
    error: computed(() => shown.get()?.error),
    ready,
    async flush() {
      // Called in an action, it must wait to see whether the action commits.
      await Promise.resolve()
      return save()
    },
    async clear() {
      if (slot) await slot.inTurn(keeper.clear(slot))
    },
    dispose() {
      keeper.detach()
      stop()
      // The store may have been stopped before the last write.
      if (timer !== undefined) void save()
      markReady()
      markDisposed()
    },
  }
}
