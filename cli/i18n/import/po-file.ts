import { po, type Entry } from 'gettext-parser'
import { CliError } from '../../errors.js'

export interface PoEntry extends Entry {
  line: number
  flags: string[]
}

export interface PoFile {
  /** By lower-case name. */
  headers: Map<string, string>
  entries: PoEntry[]
  obsolete: number
}

const KEYWORD = /^(msgctxt|msgid|msgid_plural|msgstr(?:\[\d+\])?)\s*(?=")/

function isOneString(text: string): boolean {
  return /^"[^"\\]*"$/.test(text.replace(/\\./g, ''))
}

/**
 * Cuts a file into its entries. The parser gives no line numbers, keeps only the last of two equal
 * entries and reads past a missing quote, so it is handed one sound entry at a time.
 */
function splitEntries(text: string, file: string): { lines: string[]; line: number }[] {
  const blocks = [{ lines: [] as string[], line: 0, isComplete: false }]
  text.split(/\r*\n|\r/).forEach((raw, index) => {
    const line = raw.replaceAll('\uFEFF', (mark, at: number) => (at ? mark : '')).trim()
    if (!line || line.startsWith('#~')) return
    const [lead = '', keyword] = KEYWORD.exec(line) ?? []
    const isComment = line.startsWith('#')
    if (!isComment && !isOneString(line.slice(lead.length))) {
      throw new CliError(`${file}:${index + 1} is not valid PO: a keyword or a quote is amiss.`)
    }
    if (blocks.at(-1)!.isComplete && (isComment || keyword === 'msgctxt' || keyword === 'msgid')) {
      blocks.push({ lines: [], line: 0, isComplete: false })
    }
    const block = blocks.at(-1)!
    if (keyword === 'msgid' && block.line) {
      throw new CliError(`${file}:${block.line} is not valid PO: the msgid has no msgstr.`)
    }
    if (keyword === 'msgid') block.line = index + 1
    block.isComplete ||= keyword?.startsWith('msgstr') ?? false
    block.lines.push(line)
  })

  const last = blocks.at(-1)!
  if (last.line && !last.isComplete) {
    throw new CliError(`${file}:${last.line} is not valid PO: the msgid has no msgstr.`)
  }
  return blocks.filter(({ line }) => line)
}

export function parsePo(text: string, file: string): PoFile {
  const headers = new Map<string, string>()
  const entries: PoEntry[] = []
  for (const { lines, line } of splitEntries(text, file)) {
    const table = po.parse(lines.join('\n'))
    const entry = Object.values(Object.values(table.translations)[0]!)[0]!
    if (entry.msgid || entry.msgctxt) {
      entries.push({ ...entry, line, flags: entry.comments?.flag?.split(/[,\s]+/) ?? [] })
    }
    for (const [name, value] of Object.entries(table.headers ?? {})) {
      headers.set(name.toLowerCase(), value)
    }
  }
  return { headers, entries, obsolete: text.match(/^\s*#~\s*msgid\s/gm)?.length ?? 0 }
}

/** The code page that a PO file's header names. Its bytes are ASCII in every one of them. */
export function declaredCharset(bytes: Uint8Array): string | undefined {
  const start = Buffer.from(bytes.subarray(0, 8192)).toString('latin1')
  const charset = /Content-Type:.*?charset\s*=\s*([\w-]+)/i.exec(start)?.[1]
  return charset && !/^(utf-?\d+|charset|(us-)?ascii)$/i.test(charset) ? charset : undefined
}
