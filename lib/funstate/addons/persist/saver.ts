import { now } from '../../addon-kit/clock.js'
import { ageOf } from '../../addon-kit/data-age.js'
import { isSameData } from '../../addon-kit/data/keep-identity.js'
import { isInBrowser } from '../../addon-kit/page/page.js'
import { randomId } from '../../addon-kit/random-id.js'
import type { Overlap } from '../../addon-kit/stored-parts.js'
import { union, type Vector } from '../../addon-kit/version-vector.js'
import { withConflicts } from './conflicts.js'
import type { Task } from './eagerly.js'
import { seal, type Rules } from './envelope.js'
import { hasAllOf, heardOn, joinMarks, oneSave, printMarks, withHeard } from './marks.js'
import { withOverlaps } from './merge-stored.js'
import { failure, type PersistError } from './persist-error.js'
import type { StorageEntry } from './storage.js'
import type { StoredText } from './stored-text.js'
import type { UnsavedWrites } from './unsaved-writes.js'

export interface Outcomes {
  /** A save has ended, or the storage could not be read. */
  onOutcome(error?: PersistError): void
  /** The key holds a new text. */
  onWritten(): void
}

/** A read that took longer than this may tell of the past: the page may have been frozen meanwhile. */
const FRESH_MS = 1000
const MOST_READS = 3

/** Reads a key before each write, and writes on top of what it finds. Its tasks run one at a time. */
export class Saver {
  /** Set when another page may have saved since the latest read began. */
  isReadStale = false
  readonly #writes: UnsavedWrites
  readonly #stored: StoredText
  readonly #rules: Rules
  readonly #outcomes: Outcomes
  /** This page's name in the marks. It is drawn on the first save, which a server render never makes. */
  #page: string | undefined
  /** For each channel whose `syncTabs` has gone, the edits that it left in the state. */
  readonly #leftBehind = new Map<string, Vector>()
  /** How many erasures wait in line. A save ahead of one would be erased, with any later writes. */
  #erasures = 0
  #isWriting = false
  /** When this page last put a copy beside the key. */
  #copiedAt = 0
  /** A copy was made after a wipe that this page did not know of, and the wipe may have missed it. */
  #hasStrayCopies = false

  constructor(writes: UnsavedWrites, stored: StoredText, rules: Rules, outcomes: Outcomes) {
    this.#writes = writes
    this.#stored = stored
    this.#rules = rules
    this.#outcomes = outcomes
  }

  get hasUnsaved(): boolean {
    return this.#writes.isDirty || this.#isWriting
  }

  savedOf(channel: string): Vector | undefined {
    const { hasRead, history } = this.#stored
    const saved = heardOn(history.latest, channel)
    const left = this.#leftBehind.get(channel)
    return !hasRead ? undefined : left ? union(saved, left) : saved
  }

  release(overlap: Overlap): void {
    if (this.#stored.overlaps.delete(overlap))
      this.#leftBehind.set(overlap.channel, overlap.heard())
  }

  /** Forgets every value after a wipe, and takes the storage to need emptying. */
  forget(): void {
    this.#hasStrayCopies ||= this.#copiedAt > ageOf(this.#writes.state).wiped
    this.#leftBehind.clear()
    this.#stored.forget()
    this.#writes.markDirty()
  }

  /** Takes the state as it is now to need no save, and gives the task that empties the entry. */
  clear(entry: StorageEntry): Task<void> {
    this.#writes.markClean()
    this.#stored.conflicts = []
    this.#erasures++
    return this.#erase(entry)
  }

  *#erase(entry: StorageEntry): Task<void> {
    try {
      yield* entry.erase()
      yield* this.#stored.update(undefined)
      this.#outcomes.onWritten()
    } finally {
      this.#erasures--
      if (this.#writes.isDirty) this.#writes.markDirty()
    }
  }

  /**
   * Takes in what the storage holds, and `announced`, a text that another page has said it saved.
   * False if the storage could not be read.
   */
  *catchUp(entry: StorageEntry, announced?: string | null, willSave = false): Task<boolean> {
    let text: string | undefined
    try {
      text = yield* entry.read()
    } catch (cause) {
      const isSaving = willSave && this.#writes.isDirty
      const reason = isSaving && this.#stored.hasRead ? 'write' : 'read'
      if (isSaving) this.#writes.markUnsaved()
      this.#outcomes.onOutcome(failure(reason, this.#rules.key, cause))
      return false
    }
    try {
      yield* this.#stored.update(text)
      if (announced) yield* this.#stored.recover(announced)
      return true
    } catch (error) {
      // What a subscriber throws is no failure of the storage. It is left unhandled, so that it is reported.
      // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors
      void Promise.reject(error)
      return text === this.#stored.text
    }
  }

  /** True if the storage then holds every write that was made before this began. */
  *save(entry: StorageEntry): Task<boolean> {
    const writes = this.#writes
    for (let reads = 1; ; reads++) {
      const readAt = Date.now()
      this.isReadStale = false
      if (!(yield* this.catchUp(entry, undefined, true))) return !writes.isDirty
      if (!writes.isDirty || this.#erasures) return !writes.isDirty
      let error: PersistError | undefined
      try {
        const { history } = this.#stored
        yield* this.#makeRoom(entry)
        // A wipe has come between, and what was read is forgotten.
        if (history !== this.#stored.history) continue
        if ((this.isReadStale || Date.now() - readAt > FRESH_MS) && reads < MOST_READS) continue
        if (!this.#erasures) yield* this.#write(entry)
      } catch (cause) {
        writes.markUnsaved()
        error = failure('write', this.#rules.key, cause)
      }
      this.#isWriting = false
      this.#outcomes.onOutcome(error)
      return !error
    }
  }

  /** Makes the stored text safe to overwrite, or throws. */
  *#makeRoom(entry: StorageEntry): Task<void> {
    const stored = this.#stored
    const { text, rejection, conflicts } = stored
    if (stored.owesWipe || this.#hasStrayCopies) {
      yield* entry.eraseCopies()
      this.#hasStrayCopies = false
    }
    if (!rejection && !conflicts.length) return
    this.#copiedAt = Infinity
    try {
      if (rejection?.reason === 'newer' && !stored.isFirstText) {
        // A newer release is at work in another tab. Taking turns would pile up backups.
        const own = seal(this.#value(), this.#writes.defaults, this.#rules, undefined)
        yield* entry.keepBeside('unsaved', () => own)
        throw rejection
      }
      if (rejection) yield* entry.backUp(text!)
      if (conflicts.length)
        yield* entry.keepBeside('conflicts', (kept) => withConflicts(kept, conflicts))
      stored.conflicts = []
    } finally {
      this.#copiedAt = now()
    }
  }

  *#write(entry: StorageEntry): Task<void> {
    const stored = this.#stored
    const { history, save: present } = stored
    const { latest } = history
    this.#writes.markClean()
    this.#isWriting = true
    const value = this.#value()
    const heard = new Map([...stored.overlaps].map((one) => [one.channel, one.heard()]))
    if (present && hasAllOf(present, latest.seen, heard) && isSameData(present.value, value)) return

    const age = ageOf(this.#writes.state)
    const before = { seen: latest.seen, heard: new Map(latest.heard) }
    for (const name of this.#leftBehind.keys()) before.heard.set(name, this.savedOf(name)!)
    let marks = withHeard(joinMarks(before, oneSave((this.#page ??= randomId()), now())), heard)
    // The first text under a key is known by its hash, and needs marks only where another page may
    // be writing a first text too.
    const isFirst = !isInBrowser() && !latest.seen.size && !marks.heard.size && !age.wiped
    const fields = isFirst ? undefined : printMarks(marks, age)
    const text = seal(value, this.#writes.defaults, this.#rules, stored.opened, fields)
    if (isFirst) marks = history.marksFor(text)

    const save = { ...marks, value }
    stored.attempt = { text, save }
    yield* entry.write(text)
    // After a wipe meanwhile, this text is one more to be overwritten.
    if (history === stored.history) stored.noteWritten(text, save)
    else stored.owesWipe = true
    this.#outcomes.onWritten()
  }

  #value(): unknown {
    return withOverlaps(this.#stored.overlaps, this.#writes.value)
  }
}
