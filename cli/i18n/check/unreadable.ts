import { CliError } from '../../errors.js'
import type { Catalogue } from '../catalogue/catalogue.js'
import type { Problem } from '../problem.js'

/** A file that cannot be read is one problem among others, so the rest are still checked. */
export function problemOfFile(error: unknown, file: string, locale: string): Problem {
  if (!(error instanceof CliError)) throw error
  const [, line = 1, message = ''] = /^(?::(\d+))?\S* (.*)/s.exec(error.message.replace(file, ''))!
  return { severity: 'error', rule: 'syntax', locale, file, line: +line, message }
}

/** What `read` gives, or else a catalogue with no entries and the reason as its problem. */
export function readOrReport(file: string, locale: string, read: () => Catalogue): Catalogue {
  try {
    return read()
  } catch (error) {
    return { locale, file, entries: new Map(), problems: [problemOfFile(error, file, locale)] }
  }
}

export function isUnreadable({ problems }: Catalogue): boolean {
  return problems.some(({ key }) => key === undefined)
}
