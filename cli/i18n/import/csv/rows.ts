import { CsvError, parse, type Options } from 'csv-parse/sync'
import { CliError } from '../../../errors.js'
import { readHeader, type Columns, type UntitledLocales } from './header.js'

/** A title and some notes may stand above the header, but not pages of them. */
const LAST_HEADER_LINE = 30

interface Header extends Columns {
  cells: string[]
  /** Counted from 0. */
  index: number
  options: Options
}

/** One row's cells, unless its quotes are amiss. */
function parseStrictly(row: string, { delimiter, trim }: Options): string[] | undefined {
  try {
    return parse(row, { delimiter, trim, record_delimiter: '\n' })[0]
  } catch (error) {
    if (error instanceof CsvError) return undefined
    throw error
  }
}

/** The header decides the delimiter: it is the one that splits a line into a key and locales. */
function findHeader(lines: string[], given: UntitledLocales): Header | undefined {
  for (const [index, line] of lines.slice(0, LAST_HEADER_LINE).entries()) {
    for (const delimiter of [',', ';', '\t', '|'].filter((mark) => line.includes(mark))) {
      // Spaces around a cell are part of its message, unless even the titles are padded.
      const options = { delimiter, trim: line.replace(/"[^"]*"/g, '').includes(`${delimiter} `) }
      const cells = parseStrictly(line, options) ?? []
      const columns = readHeader(cells, given)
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
  const unclosed = (): CliError =>
    new CliError(`${file}:${line} is not valid CSV: a quote is not closed where its cell ends.`)
  try {
    parse(lines.slice(header.index + 1).join('\n'), {
      ...header.options,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      on_record(cells: string[], context) {
        const next = header.index + 2 + context.lines
        // A stray quote is text while it stays on its line. Past that, it has swallowed rows.
        const own = lines.slice(line - 1, next - 1)
        if (own.length > 1 && !parseStrictly(own.join('\n'), header.options)) throw unclosed()
        rows.push({ cells, line })
        line = next
        return null
      },
    })
  } catch (error) {
    throw error instanceof CsvError ? unclosed() : error
  }
  return rows
}

export interface Sheet {
  file: string
  header: Header
  rows: { cells: string[]; line: number }[]
}

export function parseSheet(text: string, file: string, given: UntitledLocales): Sheet {
  const lines = text.split(/\r*\n|\r/)
  const header = findHeader(lines, given)
  if (!header) {
    throw new CliError(
      `${file} has no header row that names a key column and a locale, such as: key,en,de`,
    )
  }
  const locales = header.locales.map(([locale]) => locale)
  const twice = locales.find((locale, i) => locales.indexOf(locale) < i)
  if (twice)
    throw new CliError(`${file}:${header.index + 1} has two columns for ${twice}. Keep one.`)
  return { file, header, rows: parseRows(lines, header, file) }
}
