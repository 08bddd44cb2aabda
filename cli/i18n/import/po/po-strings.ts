import { CliError } from '../../../errors.js'
import { decodeText } from '../../../files/text.js'
import { Unconvertible } from '../findings.js'

const ESCAPES = new Map(
  Object.entries({
    n: '\n',
    t: '\t',
    r: '\r',
    b: '\b',
    f: '\f',
    v: '\v',
    a: '\x07',
    '\\': '\\',
    '"': '"',
  }),
)

/** Stands between the quoted parts of one string, so that no escape reads on into the next. */
const JOINT = '\n'

const BYTE = /\\(?:[0-7]{1,3}|x[\da-fA-F]+)/g
const ESCAPE = new RegExp(`((?:${BYTE.source}${JOINT}*)+)|\\\\(.)|${JOINT}`, 'gs')

/** `\303\204` is two bytes in the file's own charset, which in UTF-8 make one letter. */
function decodeBytes(escapes: string, charset: string | undefined): string {
  const bytes = escapes
    .match(BYTE)!
    .map((byte) =>
      byte[1] === 'x' ? parseInt(byte.slice(2).slice(-2), 16) : parseInt(byte.slice(1), 8),
    )
  try {
    // The spaces keep the first bytes from being taken for a byte-order mark.
    const { text, format } = decodeText(Uint8Array.from([32, 32, ...bytes]), '', {
      encoding: charset,
    })
    return text.slice(2).replaceAll('\n', format.lineEnd)
  } catch (error) {
    if (!(error instanceof CliError)) throw error
    throw new Unconvertible(
      `has the bytes ${escapes.trim()}, which are no ${charset ?? 'UTF-8'} text.`,
    )
  }
}

/** As in C, a zero byte ends its string. */
function untilZero(part: string): string {
  return part.replace(/(\\(?:000|00?(?![0-7])|x0+(?![\da-fA-F])).*)|\\./gs, (escape, rest) =>
    rest ? '' : escape,
  )
}

/** The text that the quoted parts of a PO string stand for. */
export function unescapePo(parts: string[], charset: string | undefined): string {
  return parts
    .map(untilZero)
    .join(JOINT)
    .replace(ESCAPE, (escape, bytes?: string, letter?: string) => {
      if (bytes) return decodeBytes(bytes, charset)
      const text = letter === undefined ? '' : ESCAPES.get(letter)
      if (text === undefined) throw new Unconvertible(`has ${escape}, which is no escape in PO.`)
      return text
    })
}
