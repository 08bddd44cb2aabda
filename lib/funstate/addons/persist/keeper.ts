import { batch, funState, initialValue, onCommit } from '../../index.js'
import type { Change, Commit, Writable } from '../../index.js'
import { isSameData, keepIdentity } from '../data/keep-identity.js'
import { withChanges } from '../data/merge-changes.js'
import { origins } from '../origins.js'
import { tryCommit } from '../try-commit.js'
import type { Task } from './eagerly.js'
import { open, seal, type Opened, type Rules } from './envelope.js'
import { failure, type PersistError } from './persist-error.js'
import type { Slot } from './storage.js'

export interface Events {
  /** There is something to save. */
  onDirty(): void
  /** A load or a save has ended. */
  onOutcome(error?: PersistError): void
}

/** Keeps a state and a slot in step. It has no clock, and its tasks are run one at a time. */
export class Keeper {
  isDirty: boolean
  #state: Writable<unknown>
  readonly #rules: Rules
  readonly #events: Events
  readonly #defaults: unknown
  /** What the state held when this was attached. It fills the gaps in what is loaded. */
  readonly #start: unknown
  /** The changes since then, until the slot has been read. Nothing is saved before that. */
  #early: Change[] | undefined = []
  /** The text that was last loaded or saved, which may be overwritten. */
  #known: string | undefined
  /** The text that the load could not use. */
  #rejected: string | undefined
  #stopListening: (() => void) | undefined

  constructor(state: Writable<unknown>, rules: Rules, events: Events) {
    this.#state = state
    this.#rules = rules
    this.#events = events
    this.#start = state.peek()
    const initial = initialValue(state)
    this.#defaults = initial === undefined ? this.#start : initial
    this.isDirty = !isSameData(initial, this.#start)
    this.#listen()
  }

  /** Lets go of the state. Tasks that are still to run work on a copy of it as it is now. */
  detach(): void {
    this.#pause()
    this.#state = funState(this.#state.peek())
  }

  /** Takes the state as it is now to need no save. */
  markClean(): void {
    this.isDirty = false
    this.#listen()
  }

  *load(slot: Slot): Task<void> {
    let text: string | undefined
    let opened: Opened | undefined
    let error: PersistError | undefined
    try {
      text = yield* slot.read()
      if (text !== undefined) opened = yield* open(text, this.#start, this.#rules)
    } catch (cause) {
      error = failure('read', this.#rules.key, cause)
      // What is stored may be sound, so the next save tries to load it again.
      if (text === undefined) return this.#events.onOutcome(error)
    }
    batch(() => {
      const early = this.#early!
      this.#early = undefined
      if (opened) error = this.#show(withChanges(opened.value, [early]))
      if (error) this.#rejected = text
      else this.#known = text
      if (opened?.wasMigrated && !error) this.#markDirty()
      this.#events.onOutcome(error)
    })
  }

  /** True if the slot then holds the state as it was when this began. */
  *save(slot: Slot): Task<boolean> {
    if (this.isDirty && this.#early) yield* this.load(slot)
    if (!this.isDirty || this.#early) return !this.isDirty
    let error: PersistError | undefined
    try {
      this.markClean()
      const text = seal(this.#state.peek(), this.#defaults, this.#rules.version)
      const stored = yield* slot.read()
      if (stored !== text) {
        if (stored !== undefined && stored !== this.#known) yield* this.#protect(slot, stored)
        yield* slot.write(text)
      }
      this.#known = text
    } catch (cause) {
      this.isDirty = true
      error = failure('write', this.#rules.key, cause)
    }
    this.#events.onOutcome(error)
    return !error
  }

  /** Makes `stored`, which is not what this keeper last left there, safe to overwrite, or throws. */
  *#protect(slot: Slot, stored: string): Task<void> {
    try {
      // Another tab's save, if it opens.
      if (stored !== this.#rejected) return void (yield* open(stored, this.#start, this.#rules))
    } catch (error) {
      // A newer release is at work in another tab. Taking turns would pile up backups.
      if ((error as PersistError).reason === 'newer') throw error
    }
    yield* slot.backUp(stored)
  }

  #show(value: unknown): PersistError | undefined {
    let refusal: PersistError | undefined
    const state = this.#state
    tryCommit(
      () => state.set(keepIdentity(state.peek(), value)),
      { label: 'load', origin: origins.load },
      (error) => (refusal = failure('invalid', this.#rules.key, error)),
    )
    return refusal
  }

  #hear({ origin, changes }: Commit): void {
    if (origin === origins.load || origin === origins.devtools) return
    if (this.#early) for (const change of changes) this.#early.push(change)
    // One commit is enough to know that a save is due, so the rest cost nothing until it begins.
    else this.#pause()
    this.#markDirty()
  }

  #markDirty(): void {
    this.isDirty = true
    this.#events.onDirty()
  }

  #listen(): void {
    this.#stopListening ??= onCommit(this.#state, (commit) => this.#hear(commit))
  }

  #pause(): void {
    this.#stopListening?.()
    this.#stopListening = undefined
  }
}
