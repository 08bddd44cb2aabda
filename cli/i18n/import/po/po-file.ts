/** PO's grammar, as GNU gettext has it. */
import { Unconvertible } from '../findings.js'
import { unescapePo } from './po-strings.js'
import { invalidPo, tokenizePo, type PoToken } from './po-tokens.js'

export interface PoEntry {
  line: number
  msgctxt?: string
  msgid: string
  msgidPlural?: string
  msgstr: string[]
  flags: string[]
  /** The lines of `#.`, which the code's author wrote for every translator. */
  extracted: string[]
  /** The lines of `# `, which are the translator's own. */
  notes: string[]
  hasReference: boolean
}

export interface PoFile {
  /** By lower-case name. */
  headers: Map<string, string>
  entries: PoEntry[]
  /** The entries with a string that cannot be read. `fault` completes "The message …". */
  unreadable: { line: number; key: string; fault: string }[]
  obsolete: number
}

/** An entry as it is written: each keyword with its quoted strings. */
interface Block {
  comments: string[]
  fields: (PoToken & { parts: string[] })[]
}

const isComplete = ({ fields }: Block): boolean =>
  /^(msgstr|domain)/.test(fields.at(-1)?.text ?? '')

/** The keywords that may follow those that a block has. */
function expectedAfter({ fields }: Block): string[] {
  const last = fields.at(-1)?.text
  if (!last) return ['msgctxt', 'msgid', 'domain']
  if (last === 'msgctxt') return ['msgid']
  if (last === 'msgid') return ['msgstr', 'msgid_plural']
  const forms = fields.filter(({ text }) => text.startsWith('msgstr[')).length
  return forms || last === 'msgid_plural' ? [`msgstr[${forms}]`] : []
}

function splitBlocks(text: string, file: string): Block[] {
  const blocks: Block[] = [{ comments: [], fields: [] }]

  function assertWhole(block: Block, isAtEnd: boolean): void {
    const last = block.fields.at(-1)
    if (last && !last.parts.length) throw invalidPo(file, last.line, `${last.text} has no string`)
    if (!last || !isAtEnd || isComplete(block)) return
    throw invalidPo(file, last.line, `the ${last.text} has no ${expectedAfter(block)[0]}`)
  }

  for (const token of tokenizePo(text, file)) {
    let block = blocks.at(-1)!
    if (token.type === 'string') {
      const field = block.fields.at(-1)
      if (!field) throw invalidPo(file, token.line, 'a string follows no keyword')
      if (field.isObsolete !== token.isObsolete) {
        throw invalidPo(file, token.line, 'only a part of the entry is marked with #~')
      }
      field.parts.push(token.text)
      continue
    }
    const isNext = token.type === 'keyword' && expectedAfter(block).includes(token.text)
    assertWhole(block, !isNext)
    if (!isNext && block.fields.length) blocks.push((block = { comments: [], fields: [] }))
    if (token.type === 'comment') block.comments.push(token.text)
    else if (!expectedAfter(block).includes(token.text)) {
      throw invalidPo(file, token.line, `${token.text} is out of place`)
    } else if (token.isObsolete !== (block.fields[0] ?? token).isObsolete) {
      throw invalidPo(file, token.line, 'only a part of the entry is marked with #~')
    } else block.fields.push({ ...token, parts: [] })
  }
  assertWhole(blocks.at(-1)!, true)
  return blocks.filter(({ fields }) => fields.length > 1)
}

function toEntry({ comments, fields }: Block, charset: string | undefined): PoEntry {
  const texts = new Map(fields.map(({ text, parts }) => [text, unescapePo(parts, charset)]))
  const linesOf = (mark: RegExp): string[] =>
    comments.filter((line) => mark.test(line)).map((line) => line.replace(mark, '').trimEnd())
  return {
    line: fields.find(({ text }) => text === 'msgid')!.line,
    msgctxt: texts.get('msgctxt'),
    msgid: texts.get('msgid')!,
    msgidPlural: texts.get('msgid_plural'),
    msgstr: [...texts].filter(([keyword]) => keyword.startsWith('msgstr')).map(([, text]) => text),
    flags: linesOf(/^#[,!]/).flatMap((line) => line.split(/[,\s]+/).filter(Boolean)),
    extracted: linesOf(/^#\. ?/),
    notes: linesOf(/^#(?![.:,!|~]) ?/),
    hasReference: linesOf(/^#:/).length > 0,
  }
}

/** `charset` is that of the bytes in escapes such as `\344`, if it is not UTF-8. */
export function parsePo(text: string, file: string, charset?: string): PoFile {
  const po: PoFile = { headers: new Map(), entries: [], unreadable: [], obsolete: 0 }

  function add(entry: PoEntry): void {
    if (entry.msgid || entry.msgctxt !== undefined) return void po.entries.push(entry)
    for (const [, name, value] of entry.msgstr[0]!.matchAll(/^\s*([\w-]+)\s*:(.*)/gm)) {
      po.headers.set(name!.toLowerCase(), value!.trim())
    }
  }

  for (const block of splitBlocks(text, file)) {
    const { line, parts, isObsolete } = block.fields.find(({ text }) => text === 'msgid')!
    try {
      if (isObsolete) po.obsolete++
      else add(toEntry(block, charset))
    } catch (error) {
      if (!(error instanceof Unconvertible)) throw error
      if (!parts.join('')) throw invalidPo(file, line, `the header ${error.message.slice(0, -1)}`)
      po.unreadable.push({ line, key: parts.join(''), fault: error.message })
    }
  }
  return po
}

/** The code page that a PO file's header names. Its bytes are ASCII in every one of them. */
export function declaredCharset(bytes: Uint8Array): string | undefined {
  const text = Buffer.from(bytes).toString('latin1')
  const start = text.search(/^\s*msgid\s*""\s*msgstr/m)
  const header = text.slice(Math.max(0, start), start + 8192).replace(/"\s*"/g, '')
  const charset = /Content-Type:.*?charset\s*=\s*([\w-]+)/i.exec(header)?.[1]
  return charset && !/^(utf-?\d+|charset|(us-)?ascii)$/i.test(charset) ? charset : undefined
}
