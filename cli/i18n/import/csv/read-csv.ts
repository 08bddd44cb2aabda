import { unguardCell } from '../../spreadsheet-cell.js'
import { sameText, type Findings, type Message, type Translation } from '../findings.js'
import { convertKeyed } from '../keyed/convert.js'
import { detectDialect, guessDialect } from '../keyed/dialect.js'
import type { ReadOptions } from '../options.js'
import { noteIcuLookalikes } from '../icu-text.js'
import type { Sheet } from './rows.js'

export interface NamedSheet extends Sheet {
  /** The locale that the file is named for, or that `--locale` gives it. */
  locale?: string
}

/** In one translator's file, the source column is only there to be read. */
function quotesSource({ header, locale }: NamedSheet, sourceLocale: string): boolean {
  return locale !== sourceLocale && header.locales.some(([tag]) => tag === locale)
}

function readCells(sheet: NamedSheet, options: ReadOptions, findings: Findings): Translation[] {
  const { file, header } = sheet
  const { sourceLocale } = options
  const known = options.known(sourceLocale)
  const titleOf = (column: number): string => header.cells[column]?.trim() ?? ''
  const sourceColumn = header.locales.find(([locale]) => locale === sourceLocale)?.[1] ?? -1

  return sheet.rows.flatMap(({ cells, line }): Translation[] => {
    const textOf = (column: number): string => unguardCell(cells[column] ?? '')
    if (!cells.some((cell) => cell.trim())) return []
    // Files that were joined repeat their header.
    if (cells.every((cell, column) => cell.trim() === titleOf(column))) return []

    const written = textOf(header.key)
    const key = !known.has(written) && known.has(written.trim()) ? written.trim() : written
    const place = { file, line, key }
    if (cells.some((cell, column) => cell.trim() && !titleOf(column) && column !== header.key)) {
      const fault = 'has a cell under no title: is a message not in quotes?'
      findings.remark(place, 'left-out', `${fault} It is left out.`)
      return []
    }
    if (!findings.admits(place, cells)) return []
    findings.keysRead.push(place)

    for (const locale of new Set(header.comments.map(([tag]) => tag))) {
      const texts = header.comments
        .filter(([tag]) => tag === locale)
        .map(([, column]) => textOf(column))
      const isQuoted = locale === sourceLocale && quotesSource(sheet, sourceLocale)
      const list = isQuoted ? findings.quotedComments : findings.comments
      findings.comment({ ...place, locale }, texts.filter((text) => text.trim()).join('\n'), list)
    }

    // A stray space looks like an empty cell, and would blank a message that has words.
    const hasWords = header.locales.some(([, column]) => cells[column]?.trim())
    return header.locales.flatMap(([locale, column]) => {
      const text = textOf(column)
      if (!(hasWords ? text.trim() : text)) {
        findings.skip('empty')
        return []
      }
      const status = header.statuses.get(locale)
      const isConfirmed = status !== undefined && !/fuzzy/i.test(textOf(status))
      const madeFrom = (locale !== sourceLocale && textOf(sourceColumn)) || undefined
      return [{ ...place, locale, text, madeFrom, isConfirmed }]
    })
  })
}

/** Whether a cell has what the project has. */
function isUnchanged({ locale, key, text }: Message, { known }: ReadOptions): boolean {
  return sameText(known(locale).get(key)?.text ?? '', text)
}

/** An export is ICU whatever it looks like, and is known by the cells that are as they were. */
function isIcuSheet(
  { file }: Sheet,
  cells: Message[],
  options: ReadOptions,
  findings: Findings,
): boolean {
  const { format, placeholders, sourceLocale } = options
  if (format && format !== 'csv') return /^(icu|formatjs|next-intl)$/.test(format)
  if (placeholders) return false
  const changed = cells.filter((cell) => !isUnchanged(cell, options))
  const sources = cells.filter(({ locale }) => locale === sourceLocale)
  const hasProjectSource = sources.length > 0 && sources.every((cell) => isUnchanged(cell, options))
  const showsIcu = cells.some((cell) => cell.text.includes('{') && isUnchanged(cell, options))
  if (hasProjectSource || showsIcu || !changed.length) return true
  if (detectDialect(changed, options) !== 'icu') return false
  guessDialect('icu', file, findings)
  return true
}

export function readSheet(sheet: NamedSheet, options: ReadOptions, findings: Findings): void {
  const { file, header } = sheet
  const { sourceLocale } = options
  for (const column of header.others) {
    const title = header.cells[column]!.trim()
    const advice = `If it is one, pass --locale ${JSON.stringify(`${title}=<tag>`)}.`
    findings.remark(
      { file, line: header.index + 1 },
      'file',
      `has the column "${title}", which is no locale. ${advice}`,
    )
  }

  const cells = readCells(sheet, options, findings)
  const first = findings.messages.length
  if (isIcuSheet(sheet, cells, options, findings)) {
    for (const cell of cells) {
      findings.messages.push(cell)
      if (isUnchanged(cell, options)) continue
      noteIcuLookalikes(cell.text, findings.noteAt(cell), [cell.madeFrom ?? cell.text])
    }
  } else {
    const messages = cells.map((cell) => ({ ...cell, prefix: '', madeFrom: undefined }))
    convertKeyed(messages, options, findings)
  }

  if (!quotesSource(sheet, sourceLocale)) return
  for (const message of findings.messages.splice(first)) {
    if (message.locale === sourceLocale) findings.quoted.push({ ...message, isExported: true })
    else findings.messages.push(message)
  }
}
