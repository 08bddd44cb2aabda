/** Turns the strings of one PO entry into an ICU message. */
import { Unconvertible, type Note } from '../findings.js'
import { hasIcuArgument } from '../formats.js'
import { noteHiddenPlaceholder, noteIcuLookalikes } from '../icu-text.js'
import { parseLingui } from '../lingui.js'
import type { Reading, SourceTexts } from '../placeholders/reading.js'
import { printIcu, type Piece } from '../print-icu.js'
import type { PoDialect } from './dialect.js'
import type { PluralMapping } from './plural-formula.js'
import type { PoEntry } from './po-file.js'

export interface EntryContext {
  dialect: PoDialect
  source: SourceTexts
  /** How a gettext entry's placeholders are read. */
  reading: () => Reading
  mapping: (forms: number) => PluralMapping
}

function readingOf(entry: PoEntry, { dialect, source, reading }: EntryContext): Reading {
  if (dialect === 'gettext') return reading()
  const count = /pluralize_on=(\w+)/.exec(entry.extracted.join('\n'))?.[1] ?? 'count'
  const countName = entry.msgidPlural === undefined ? undefined : count
  return {
    count,
    read(text, note) {
      noteIcuLookalikes(text, note, source.texts)
      return parseLingui(text, note, countName)
    },
  }
}

/** `texts` are the entry's `msgstr`s, or its `msgid` and `msgid_plural`. */
export function convertEntry(
  entry: PoEntry,
  texts: string[],
  context: EntryContext,
  note: Note,
): string {
  const { dialect, source, mapping } = context
  const [first = ''] = texts
  if (dialect === 'export') return first
  if (entry.msgidPlural === undefined) {
    const isIcu = dialect === 'gettext' ? hasIcuArgument(first) : dialect !== 'lingui'
    if (isIcu) {
      noteIcuLookalikes(first, note, source.texts)
      noteHiddenPlaceholder(first, note)
      if (dialect === 'gettext') note('doubtful', 'has an ICU argument, so it is read as ICU.')
      return first
    }
    return printIcu(readingOf(entry, context).read(first, note), note)
  }

  if (!entry.msgidPlural && first === entry.msgid)
    note('plural', 'has an empty msgid_plural, so its msgid stands in.')
  const { count, read } = readingOf(entry, context)
  const { cases, differsAt } = mapping(texts.length)
  if (differsAt) {
    note('plural', `follows CLDR's plural rules, which differ from the file's at ${differsAt}.`)
  }
  const forms = cases.map(([selector, form]): [string, Piece[]] => {
    const text = texts[form]
    if (!text) throw new Unconvertible(`lacks its plural form msgstr[${form}].`)
    return [selector, read(text, note)]
  })
  return printIcu([{ name: count, type: 'plural', cases: forms }], note)
}
