import { LONGEST_MESSAGE } from '../../../lib/i18n/compile-message.js'
import { faultOfKey } from '../limits.js'
import type { Place, Remark } from '../problem.js'

/** A message as a file has it. */
export interface Message extends Place {
  key: string
  locale: string
  text: string
}

/** A source message that a translation's file only quotes. It fills a gap and replaces nothing. */
export interface Quotation extends Message {
  /** Whether it is as `export` wrote it, so that a difference means an edit since. */
  isExported?: boolean
}

/** What the readers of all formats gather. */
export class Findings {
  /** In ICU. */
  readonly messages: Message[] = []
  readonly quoted: Quotation[] = []
  /** What was left out, or came through changed. */
  readonly remarks: Remark[] = []
  /** Entries that hold nothing to import, counted by why. */
  readonly skipped = new Map<string, number>()
  /** What stood beside the messages, and has no place in a catalogue, counted by kind. */
  readonly dropped = new Map<string, number>()

  remark({ file, line, key }: Place, message: string): void {
    this.remarks.push({ file, line, key, message })
  }

  /** Whether an entry is within the limits, which is asked before any work is spent on it. */
  admits(place: Required<Place>, texts: string[]): boolean {
    const isLong = texts.some(({ length }) => length > LONGEST_MESSAGE)
    const fault = isLong
      ? `is longer than the limit of ${LONGEST_MESSAGE} characters.`
      : faultOfKey(place.key)
    if (fault) this.remark(place, `${fault} It is left out.`)
    return !fault
  }

  /** Adds the message that `convert` gives, or a remark on why it gives none. */
  add(where: Omit<Message, 'text'>, convert: (note: Note) => string): void {
    const { file, line, key, locale } = where
    try {
      const text = convert((message) => this.remark(where, message))
      this.messages.push({ file, line, key, locale, text })
    } catch (error) {
      if (!(error instanceof Unconvertible)) throw error
      this.remark(where, `${error.message} It is left out.`)
    }
  }

  skip(why: 'empty' | 'fuzzy' | 'obsolete', count = 1): void {
    if (count) this.skipped.set(why, (this.skipped.get(why) ?? 0) + count)
  }

  drop(what: 'comment' | 'description' | 'code reference', count = 1): void {
    if (count) this.dropped.set(what, (this.dropped.get(what) ?? 0) + count)
  }
}

/** Tells of something in the message at hand that could not be converted. */
export type Note = (message: string) => void

/** A message that cannot be converted at all. The text completes "The message …". */
export class Unconvertible extends Error {}
