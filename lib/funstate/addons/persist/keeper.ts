import { batch, funState, initialValue, onCommit } from '../../index.js'
import type { Change, Commit, MaybeState } from '../../index.js'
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
  #state: MaybeState<unknown>
  readonly #rules: Rules
  readonly #events: Events
  readonly #defaults: unknown
  /** What the state held when this was attached. It fills the gaps in what is loaded. */
  readonly #start: unknown
  /** The changes of each commit, until the slot has been read. Nothing is saved before that. */
  #early: (readonly Change[])[] | undefined = []
  /** The text that was last loaded or saved, which may be overwritten. */
  #known: string | undefined
  /** The text that the load could not use. */
  #rejected: string | undefined
  /** How many erasures wait in line. A save ahead of one would be erased, with any later writes. */
  #erasures = 0
  #stopListening: (() => void) | undefined

  constructor(state: MaybeState<unknown>, rules: Rules, events: Events) {
    this.#state = state
    this.#rules = rules
    this.#events = events
    this.#start = state.peek()
    const initial = initialValue(state)
    this.#defaults = initial === undefined ? this.#start : initial
    this.isDirty = !isSameData(initial, this.#start)
    this.#listen()
  }

  get hasRead(): boolean {
    return !this.#early
  }

  /** Lets go of the state. Tasks that are still to run work on a copy of it as it is now. */
  detach(): void {
    this.#pause()
    this.#state = funState(this.#state.peek())
  }

  /** Takes the state as it is now to need no save, and gives the task that empties the slot. */
  clear(slot: Slot): Task<void> {
    this.#markClean()
    this.#erasures++
    return this.#erase(slot)
  }

  /** Loads for the first time, or else takes up what others have saved since this last did. */
  *catchUp(slot: Slot): Task<void> {
    const isUnusable = this.#rejected !== undefined && this.#known === undefined
    if (this.hasRead && (this.isDirty || isUnusable)) return
    this.#early ??= []
    yield* this.#load(slot)
  }

  *#erase(slot: Slot): Task<void> {
    try {
      yield* slot.erase()
    } finally {
      this.#erasures--
      if (this.isDirty) this.#events.onDirty()
    }
  }

  *#load(slot: Slot): Task<void> {
    let text: string | undefined
    let opened: Opened | undefined
    let error: PersistError | undefined
    try {
      text = yield* slot.read()
      if (text !== undefined && text !== this.#known) {
        opened = yield* open(text, this.#start, this.#rules)
      }
    } catch (cause) {
      error = failure('read', this.#rules.key, cause)
      // What is stored may be sound, so the next save tries to load it again.
      if (text === undefined) return this.#events.onOutcome(error)
    }
    batch(() => {
      const early = this.#early!
      this.#early = undefined
      if (opened) error = this.#showUnder(early, opened.value)
      if (error) this.#rejected = text
      else this.#known = text
      if (opened?.wasMigrated && !error) this.#markDirty()
      this.#events.onOutcome(error)
    })
  }

  /** True if the slot then holds the state as it was when this began. */
  *save(slot: Slot): Task<boolean> {
    if (this.isDirty && this.#early) yield* this.#load(slot)
    if (!this.isDirty || this.#early || this.#erasures) return !this.isDirty
    let error: PersistError | undefined
    try {
      this.#markClean()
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

  /** Shows `stored` with `commits` made again on top. One that is refused there is left out. */
  #showUnder(commits: readonly (readonly Change[])[], stored: unknown): PersistError | undefined {
    const refusal = this.#show(withChanges(stored, commits))
    if (refusal && commits.length && !this.#show(stored)) {
      for (const changes of commits) this.#show(withChanges(this.#state.peek(), [changes]))
    }
    return refusal
  }

  #show(value: unknown): PersistError | undefined {
    let refusal: PersistError | undefined
    const state = this.#state
    tryCommit(
      () => state.set(keepIdentity(state.peek(), value)),
      { label: 'load', origin: origins.load },
      (error) => (refusal = failure('invalid', this.#rules.key, error)),
    )
    if (refusal || value === undefined || state.peek() !== undefined) return refusal
    return failure(
      'invalid',
      this.#rules.key,
      'the state has no place for it: a parent is missing.',
    )
  }

  #hear({ origin, changes }: Commit): void {
    if (origin === origins.load || origin === origins.devtools) return
    if (this.#early) this.#early.push(changes)
    // One commit is enough to know that a save is due, so the rest cost nothing until it begins.
    else this.#pause()
    this.#markDirty()
  }

  #markClean(): void {
    this.isDirty = false
    this.#listen()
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
