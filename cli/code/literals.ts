import type { CodeStyle } from '../project/project.js'

/** Controls, lone surrogates, line separators, and marks that reorder how code is displayed. */
const unprintable = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]/gu
const shortEscapes: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }

/** Any text as a string literal. Like Prettier, it takes the other quote if that saves escapes. */
export function stringLiteral(text: string, preferred: CodeStyle['quote'] = "'"): string {
  const other = preferred === "'" ? '"' : "'"
  const quote = text.split(preferred).length > text.split(other).length ? other : preferred
  const escaped = text
    .replaceAll('\\', '\\\\')
    .replaceAll(quote, `\\${quote}`)
    .replace(
      unprintable,
      (char) => shortEscapes[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
    )
  return quote + escaped + quote
}

/** Whether it can follow a dot. Only ASCII counts, so that every compiler and target agrees. */
export function isPlainKey(key: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(key)
}

/** Any text as the key of an object literal or a type. */
export function propertyKey(key: string): string {
  // Written any other way, this key would set the object's prototype.
  if (key === '__proto__') return `['__proto__']`
  return isPlainKey(key) ? key : stringLiteral(key)
}

/** Lists members on one line if they are short, and one to a line otherwise. */
export function bracketed(open: '{' | '[', members: string[], separator: ',' | ';' = ','): string {
  const [close, padding] = open === '{' ? ['}', ' '] : [']', '']
  if (!members.length) return open + close
  const inline = members.join(`${separator} `)
  if (inline.length <= 56 && !inline.includes('\n'))
    return open + padding + inline + padding + close
  const lines = members.map((member) => (separator === ',' ? `${member},` : member))
  return `${open}\n${lines.join('\n').replace(/^/gm, '  ')}\n${close}`
}

/** A value that JSON can hold, as code. */
export function valueLiteral(value: unknown): string {
  if (typeof value === 'string') return stringLiteral(value)
  if (Array.isArray(value)) return bracketed('[', value.map(valueLiteral))
  if (typeof value !== 'object' || value === null) return String(value)
  const entries = Object.entries(value)
  return bracketed(
    '{',
    entries.map(([key, item]) => `${propertyKey(key)}: ${valueLiteral(item)}`),
  )
}

/** Code cut at its strings, which are the parts at odd indexes. */
export function splitAtStrings(code: string): string[] {
  return code.split(/('(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`(?:\\.|[^`\\])*`)/)
}

/** Whether two pieces of code differ only in what style decides. */
export function isSameCode(a: string, b: string): boolean {
  const bare = (code: string): string =>
    splitAtStrings(code)
      .map((part, index) =>
        index % 2 ? part.replace(/\\?['"]/g, "'") : part.replace(/[\s;,|]/g, ''),
      )
      .join('')
  return bare(a) === bare(b)
}
