import { now } from '../../addon-kit/clock.js'
import { ageOf, catchUpOnWipes, type Age } from '../../addon-kit/data-age.js'
import { keepIdentity } from '../../addon-kit/data/keep-identity.js'
import { isInBrowser } from '../../addon-kit/page/page.js'
import type { Overlap } from '../../addon-kit/stored-parts.js'
import { isWithin } from '../../addon-kit/version-vector.js'
import { batch } from '../../index.js'
import { conflictError, type Conflict } from './conflicts.js'
import type { Task } from './eagerly.js'
import { open, parse, type Opened, type Rules } from './envelope.js'
import { warnOfOtherKinds } from './kind-warning.js'
import { readMarks, type Marks } from './marks.js'
import { mergeStored } from './merge-stored.js'
import { failure, PersistError } from './persist-error.js'
import { SaveHistory, type Save } from './save-history.js'
import type { UnsavedWrites } from './unsaved-writes.js'

export interface Reports {
  /** The storage has been read, and `error` is why what it holds could not be used, or not all. */
  onRead(error?: PersistError): void
  onConflict(error: PersistError): void
}

/** What a page knows of the text under its key. It takes each new text into the state. */
export class StoredText {
  readonly overlaps = new Set<Overlap>()
  history: SaveHistory
  hasRead = false
  /** No other text has come under the key since the page first read it. */
  isFirstText = true
  /** The text that was last read or written. */
  text: string | undefined
  /** The save that it holds, unless it must be written anew whatever the state is. */
  save: Save | undefined
  /** Why it cannot be used. */
  rejection: PersistError | undefined
  /** The last text that opened. */
  opened: Opened | undefined
  /** The storage may still hold something from before a wipe. */
  owesWipe = false
  /** What merges have dropped, until it is backed up. */
  conflicts: Conflict[] = []
  /** A save whose write failed, and which may have landed all the same. */
  attempt: { text: string; save: Save } | undefined
  readonly #writes: UnsavedWrites
  readonly #rules: Rules
  readonly #reports: Reports
  /** A text without marks may be from a page that was open as early as this. */
  #unmarkedSince = 0
  #hasWarned = false

  constructor(writes: UnsavedWrites, rules: Rules, reports: Reports) {
    this.#writes = writes
    this.#rules = rules
    this.#reports = reports
    this.history = new SaveHistory(writes.start, writes.defaults)
    if (isInBrowser()) this.noteOpen()
  }

  /** Dates the page's data. A server with no storage never does: Next.js forbids the clock in a prerender. */
  noteOpen(): void {
    ageOf(this.#writes.state)
    this.#unmarkedSince ||= now()
  }

  /** Forgets every value, after a wipe. */
  forget(): void {
    const { defaults } = this.#writes
    this.#writes.start = defaults
    this.history = new SaveHistory(defaults, defaults)
    this.history.noteEmpty()
    this.text = this.save = this.rejection = this.opened = this.attempt = undefined
    this.conflicts = []
    this.owesWipe = true
  }

  noteWritten(text: string, save: Save): void {
    this.history.add(save)
    this.text = text
    this.save = save
    this.rejection = this.attempt = undefined
    this.owesWipe = false
  }

  /** Takes in what the key holds now. */
  *update(text: string | undefined): Task<void> {
    if (this.attempt && text === this.attempt.text) this.noteWritten(text, this.attempt.save)
    if (text === undefined) {
      this.history.noteEmpty()
      if (!this.owesWipe) this.#unmarkedSince = now()
      this.save = this.rejection = this.opened = undefined
    } else if (text !== this.text) return yield* this.#take(text)
    this.#finish(text)
  }

  /** Takes in a text that another page saved, and that has been overwritten without being seen. */
  *recover(text: string): Task<void> {
    const { text: present, save, opened, rejection } = this
    if (text === present || present === undefined || rejection) return
    const marks = readMarks(parse(text))
    const isNews = marks && !isWithin(marks.seen, this.history.latest.seen)
    if (!isNews || marks.since < ageOf(this.#writes.state).wiped) return
    const { history } = this
    yield* this.#take(text)
    if (history !== this.history) this.text = undefined
    else Object.assign(this, { text: present, save, opened, rejection })
    this.#writes.markDirty()
  }

  *#take(text: string): Task<void> {
    const envelope = parse(text)
    const marks = readMarks(envelope)
    let opened: Opened | PersistError
    try {
      opened = yield* open(envelope, this.#writes.start, this.#rules)
    } catch (error) {
      opened = error as PersistError
    }
    batch(() => {
      const isCurrent = this.#isFromAfterWipes(marks, !(opened instanceof PersistError))
      const previous = this.save
      this.save = this.rejection = undefined
      if (!isCurrent) this.#overrule(text, marks)
      else if (opened instanceof PersistError) this.#finish(text, (this.rejection = opened))
      else this.#merge(text, opened, marks, previous)
    })
  }

  #isFromAfterWipes(marks: Age | undefined, isTaken: boolean): boolean {
    const { state } = this.#writes
    const { wiped } = ageOf(state)
    if (!marks && this.#unmarkedSince < wiped) return false
    if (!catchUpOnWipes(state, marks ?? { wiped, since: wiped }, isTaken)) return false
    if (marks && marks.wiped === ageOf(state).wiped) this.owesWipe = false
    return true
  }

  /** The text is from before a wipe, and is to be overwritten. */
  #overrule(text: string, marks: Marks | undefined): void {
    if (!marks && !this.owesWipe) {
      const message = 'a page that does not know of the wipe wrote it, so it is dropped.'
      this.#reports.onConflict(new PersistError('conflict', this.#rules.key, message))
    }
    this.owesWipe = true
    this.#finish(text)
    this.#writes.markDirty()
  }

  #merge(text: string, opened: Opened, own: (Marks & Age) | undefined, previous?: Save): void {
    const { history, overlaps } = this
    const { key } = this.#rules
    const writes = this.#writes
    // The same marks on another text mean that somebody has edited it by hand.
    const isEdited =
      own && previous && isWithin(own.seen, previous.seen) && isWithin(previous.seen, own.seen)
    const { seen, heard } = own && !isEdited ? own : history.marksFor(text, own)
    const theirs: Save = { seen, heard, value: keepIdentity(history.latest.value, opened.value) }
    if (!this.#hasWarned) warnOfOtherKinds?.(key, theirs.value, writes.defaults)
    this.#hasWarned = true

    const merged = mergeStored({ state: writes.state, history, overlaps }, writes.value, theirs)
    const { latest, conflicts, refusal } = merged
    const error = refusal && failure('invalid', key, refusal.error)
    if (!latest) this.rejection = error
    // Unless a listener has answered the load with a wipe.
    else if (history === this.history) {
      history.addRead(theirs, latest, !own)
      const { value } = theirs
      this.opened = { ...opened, value, raw: opened.raw === opened.value ? value : opened.raw }
      this.conflicts = [...this.conflicts, ...conflicts]
      const isOutdated = opened.wasMigrated || (own?.wiped ?? 0) < ageOf(writes.state).wiped
      // A first load may have filled gaps in the text with writes that are not saved.
      if (!isOutdated && this.hasRead) this.save = theirs
      // What `clear()` removed is not put back until this page has something new to save.
      const lacksSave = latest !== theirs && this.text !== undefined
      if (isOutdated || lacksSave || merged.isAhead || conflicts.length) writes.markDirty()
    }
    try {
      this.#finish(text, error)
      if (conflicts.length) this.#reports.onConflict(conflictError(key, conflicts))
    } finally {
      for (const taken of merged.taken) taken.keep()
    }
  }

  #finish(text: string | undefined, error?: PersistError): void {
    if (this.hasRead && text !== this.text) this.isFirstText = false
    this.text = text
    this.hasRead = true
    this.#reports.onRead(error)
  }
}
