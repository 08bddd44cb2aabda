import { CsvError, parse, type Options } from 'csv-parse/sync'
import { CliError } from '../../errors.js'
import { unguardCell } from '../spreadsheet-cell.js'
import { readHeader, type Columns } from './csv-header.js'
import type { Findings } from './findings.js'

/** A title and some notes may stand above the header, but not pages of them. */
const LAST_HEADER_LINE = 30

interface Header extends Columns {
  cells: string[]
  /** Counted from 0. */
  index: number
  options: Options
}

/** The header decides the delimiter: it is the one that splits a line into a key and locales. */
function findHeader(lines: string[], locale: string | undefined): Header | undefined {
  for (const [index, line] of lines.slice(0, LAST_HEADER_LINE).entries()) {
    for (const delimiter of [',', ';', '\t', '|'].filter((mark) => line.includes(mark))) {
      const cells = line.split(delimiter).map((cell) => cell.replace(/^\s*"(.*)"\s*$/, '$1'))
      // Spaces around a cell are part of its message, unless even the titles are padded.
      const trim = line.includes(`${delimiter} `)
      const options = { delimiter, trim, relax_quotes: true, relax_column_count: true }
      const columns = readHeader(cells, locale)
      if (columns) return { ...columns, cells, index, options }
    }
  }
  return undefined
}

function parseRows(
  lines: string[],
  header: Header,
  file: string,
): { cells: string[]; line: number }[] {
  const rows: { cells: string[]; line: number }[] = []
  let line = header.index + 2
  try {
    parse(lines.slice(header.index + 1).join('\n'), {
      ...header.options,
      record_delimiter: '\n',
      on_record(cells: string[], context) {
        rows.push({ cells, line })
        line = header.index + 2 + context.lines
        return null
      },
    })
  } catch (error) {
    if (!(error instanceof CsvError)) throw error
    throw new CliError(
      `${file}:${line} is not valid CSV: a quote is not closed where its cell ends.`,
    )
  }
  return rows
}

export interface CsvOptions {
  file: string
  /** The locale of a column that is titled only "translation". */
  locale: string | undefined
  knownKeys: Set<string>
}

export function readCsv(text: string, options: CsvOptions, findings: Findings): void {
  const { file, knownKeys } = options
  const lines = text.split(/\r*\n|\r/)
  const header = findHeader(lines, options.locale)
  if (!header) {
    throw new CliError(
      `${file} has no header row that names a key column and a locale, such as: key,en,de`,
    )
  }
  const top = { file, line: header.index + 1 }
  const locales = header.locales.map(([locale]) => locale)
  const twice = locales.find((locale, i) => locales.indexOf(locale) < i)
  if (twice) throw new CliError(`${file}:${top.line} has two columns for ${twice}. Keep one.`)
  for (const column of header.others) {
    findings.remark(
      top,
      `has the column "${header.cells[column]}", which is no locale. It is left out.`,
    )
  }

  for (const { cells, line } of parseRows(lines, header, file)) {
    if (!cells.some((cell) => cell.trim())) continue
    const written = unguardCell(cells[header.key] ?? '')
    const key = !knownKeys.has(written) && knownKeys.has(written.trim()) ? written.trim() : written
    const place = { file, line, key }

    if (!key.trim()) findings.remark(place, 'has no key. It is left out.')
    else if (
      cells.some(
        (cell, column) => cell.trim() && !header.cells[column]?.trim() && column !== header.key,
      )
    ) {
      findings.remark(
        place,
        'has a cell under no title: is a message not in quotes? It is left out.',
      )
    } else if (cells.every((cell, column) => cell.trim() === header.cells[column]?.trim())) continue
    else {
      for (const [locale, column] of header.locales) {
        const message = unguardCell(cells[column] ?? '')
        if (message) findings.messages.push({ ...place, locale, text: message })
        else findings.skip('empty')
      }
    }
  }
}
