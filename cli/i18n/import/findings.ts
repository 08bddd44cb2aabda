import { LONGEST_MESSAGE } from '../../../lib/i18n/compile-message.js'
import { faultOfKey } from '../limits.js'
import type { Place, Remark } from '../problem.js'
import type { Topic } from './topics.js'

/** A message, or a comment on one, as a file has it. */
export interface Message extends Place {
  key: string
  locale: string
  text: string
}

export interface Translation extends Message {
  /** The source message that stood beside it in an exported file. */
  madeFrom?: string
  /** Whether the file could have marked it as fuzzy, and does not. */
  isConfirmed?: boolean
}

/** What a translation's file only repeats of the source. It fills a gap and replaces nothing. */
export interface Quotation extends Message {
  /** Whether it is as `export` wrote it, so that a difference means an edit since. */
  isExported?: boolean
}

export interface ImportRemark extends Remark {
  topic: Topic
  locale?: string
}

/** Something that the files did not say, and that was decided from how they look. */
export interface Guess {
  statement: string
  /** The flag that overrules it, in a sentence. */
  remedy: string
  /** The files or keys that it holds for. */
  subjects: Set<string>
}

/** Tells of something in the message at hand that did not come through as it was. */
export type Note = (topic: Topic, message: string) => void

export const ignoreNote: Note = () => {}

/** A message that cannot be converted at all. The text completes "The message …". */
export class Unconvertible extends Error {}

/** What the readers of all formats gather. */
export class Findings {
  /** In ICU. */
  readonly messages: Translation[] = []
  readonly quoted: Quotation[] = []
  /** Every key of the files that quote their source, by which an old file is told from another's. */
  readonly keysRead: Required<Place>[] = []
  /** The translations of an exported file that are still marked as fuzzy. */
  readonly fuzzy: Message[] = []
  readonly comments: Message[] = []
  readonly quotedComments: Message[] = []
  readonly remarks: ImportRemark[] = []
  readonly guesses = new Map<string, Guess>()
  /** Entries that hold nothing to import, counted by why. */
  readonly skipped = new Map<string, number>()
  /** How many entries named their place in the code, which a catalogue does not hold. */
  references = 0

  remark(where: Place & { locale?: string }, topic: Topic, message: string): void {
    const { file, line, key, locale } = where
    this.remarks.push({ topic, file, line, key, locale, message })
  }

  noteAt(where: Place & { locale?: string }): Note {
    return (topic, message) => this.remark(where, topic, message)
  }

  guess(statement: string, subject: string, remedy: string): void {
    const guess = this.guesses.get(statement) ?? { statement, remedy, subjects: new Set() }
    this.guesses.set(statement, guess)
    guess.subjects.add(subject)
  }

  /** Whether an entry is within the limits, which is asked before any work is spent on it. */
  admits(place: Required<Place>, texts: string[]): boolean {
    const isLong = texts.some(({ length }) => length > LONGEST_MESSAGE)
    const fault = isLong
      ? `is longer than the limit of ${LONGEST_MESSAGE} characters.`
      : faultOfKey(place.key)
    if (fault) this.remark(place, 'left-out', `${fault} It is left out.`)
    return !fault
  }

  /** Adds the message that `convert` gives to `list`, or a remark on why it gives none. */
  add(
    where: Omit<Translation, 'text'>,
    convert: (note: Note) => string,
    list: Translation[] = this.messages,
  ): void {
    const { file, line, key, locale, madeFrom, isConfirmed } = where
    try {
      const text = convert(this.noteAt(where))
      list.push({ file, line, key, locale, text, madeFrom, isConfirmed })
    } catch (error) {
      if (!(error instanceof Unconvertible)) throw error
      this.remark(where, 'left-out', `${error.message} It is left out.`)
    }
  }

  comment(where: Omit<Message, 'text'>, text: string | undefined, list = this.comments): void {
    const { file, line, key, locale } = where
    if (text?.trim()) list.push({ file, line, key, locale, text })
  }

  skip(why: 'empty' | 'fuzzy' | 'obsolete' | 'no longer in the source', count = 1): void {
    if (count) this.skipped.set(why, (this.skipped.get(why) ?? 0) + count)
  }
}

/** Of two messages with one locale and key, the later is kept, as JSON keeps it. */
export function withoutRepeats<M extends Message>(messages: M[], findings: Findings): M[] {
  const kept = new Map<string, M>()
  for (const message of messages) {
    const id = `${message.locale} ${message.key}`
    const earlier = kept.get(id)
    if (earlier && earlier.text !== message.text) {
      const again = `is given again at ${message.file}:${message.line}`
      findings.remark(earlier, 'left-out', `${again}, so this one is left out.`)
    }
    kept.set(id, message)
  }
  return [...kept.values()]
}

/** Spreadsheets and editors change line ends, which changes no message. */
export function sameText(a: string, b: string): boolean {
  return a === b || a.replace(/\r\n?/g, '\n') === b.replace(/\r\n?/g, '\n')
}
