import { isUtf8 } from 'node:buffer'
import { createRequire } from 'node:module'
import { CliError, UsageError } from '../errors.js'

export type LineEnd = '\n' | '\r\n' | '\r'

/** How a text was stored, so that an edited file can be stored the same way. */
export interface TextFormat {
  encoding: 'utf8' | 'utf16le' | 'utf16be'
  bom: boolean
  lineEnd: LineEnd
}

export interface DecodedText {
  text: string
  format: TextFormat
}

export interface DecodeOptions {
  /** What to read bytes as if they are not Unicode, such as `windows-1252`. */
  encoding?: string
  /** How to mend a file that cannot be decoded, for the error. */
  advice?: string
}

function encodingOf([first, second]: Uint8Array): TextFormat['encoding'] {
  if (first === 0xff && second === 0xfe) return 'utf16le'
  if (first === 0xfe && second === 0xff) return 'utf16be'
  // With no mark, UTF-16 shows in the zero half of its first character.
  if (first && second === 0) return 'utf16le'
  if (first === 0 && second) return 'utf16be'
  return 'utf8'
}

function decodeCodePage(buffer: Buffer, encoding: string): string {
  // Node 20's own windows-1252 decoder corrupts € and ’.
  const iconv = createRequire(import.meta.url)('iconv-lite') as typeof import('iconv-lite')
  if (iconv.encodingExists(encoding)) return iconv.decode(buffer, encoding)
  throw new UsageError(`"${String(encoding)}" is not a known encoding. An example is windows-1252.`)
}

function decodeAs(
  encoding: TextFormat['encoding'],
  bytes: Uint8Array,
  name: string,
  { encoding: codePage, advice = 'Save the file as UTF-8.' }: DecodeOptions,
): string {
  const buffer = Buffer.from(bytes)
  if (encoding !== 'utf8') {
    if (buffer.length % 2) throw new CliError(`${name} is UTF-16 text that was cut short.`)
    return (encoding === 'utf16be' ? buffer.swap16() : buffer).toString('utf16le')
  }
  if (isUtf8(buffer)) return buffer.toString('utf8')
  if (codePage && !/^utf-?8$/i.test(codePage)) return decodeCodePage(buffer, codePage)
  const lines = buffer.toString('latin1').split('\n')
  const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, 'latin1'))) + 1
  throw new CliError(
    `${name}:${line} is not UTF-8 or UTF-16, and its code page cannot be told from its bytes. ${advice}`,
  )
}

/**
 * The one place where bytes become text. The text has no byte-order mark, and its lines end in
 * `\n` unless the file mixes kinds: those stay as they are, so that no edit disturbs them.
 */
export function decodeText(
  bytes: Uint8Array,
  name: string,
  options: DecodeOptions = {},
): DecodedText {
  const encoding = encodingOf(bytes)
  const decoded = decodeAs(encoding, bytes, name, options)
  const bom = decoded.startsWith('\uFEFF')
  const text = bom ? decoded.slice(1) : decoded
  if (text.slice(0, 2).includes('\0')) {
    throw new CliError(`${name} is not UTF-8 or UTF-16 text. Save the file as UTF-8.`)
  }
  const [first = '\n', ...others] = new Set(text.match(/\r\n|\r|\n/g) as LineEnd[] | null)
  const lineEnd = others.length ? '\n' : first
  return { text: text.replaceAll(lineEnd, '\n'), format: { encoding, bom, lineEnd } }
}

/** The inverse of `decodeText`. */
export function encodeText(text: string, { encoding, bom, lineEnd }: TextFormat): Uint8Array {
  const stored = (bom ? '\uFEFF' : '') + (lineEnd === '\n' ? text : text.replace(/\r?\n/g, lineEnd))
  if (encoding === 'utf8') return Buffer.from(stored, 'utf8')
  const buffer = Buffer.from(stored, 'utf16le')
  return encoding === 'utf16be' ? buffer.swap16() : buffer
}

/** `name:line:column` of an offset, as editors and terminals link it. */
export function placeOf(name: string, text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/)
  return `${name}:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}`
}
