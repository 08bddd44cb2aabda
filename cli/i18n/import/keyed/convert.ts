import { withoutRepeats, type Findings } from '../findings.js'
import { convertI18next } from '../i18next/convert.js'
import type { JsonMessage } from '../json/read-json.js'
import type { ReadOptions } from '../options.js'
import { convertIcu } from './convert-icu.js'
import { convertPlain } from './convert-plain.js'
import { detectDialect, guessDialect, type Dialect } from './dialect.js'
import { withLinksInPlace } from './vue-links.js'

function toldDialect({ format }: ReadOptions): Dialect | undefined {
  if (format === undefined || format === 'csv') return undefined
  if (format === 'formatjs' || format === 'next-intl') return 'icu'
  return format === 'gettext' || format === 'chrome' ? 'plain' : format
}

/** Converts messages that have a key each, as those of JSON and CSV files do. */
export function convertKeyed(all: JsonMessage[], options: ReadOptions, findings: Findings): void {
  const messages = withoutRepeats(all, findings)
  const told = toldDialect(options)
  const dialect = told ?? detectDialect(messages, options)
  if (!told) for (const { file } of messages) guessDialect(dialect, file, findings)

  if (dialect === 'i18next') convertI18next(messages, options, findings)
  else if (dialect === 'icu' || dialect === 'lingui')
    convertIcu(messages, dialect === 'lingui', options, findings)
  else if (dialect === 'vue')
    convertPlain(
      withLinksInPlace(messages, options.sourceLocale, findings),
      true,
      options,
      findings,
    )
  else convertPlain(messages, false, options, findings)
}
