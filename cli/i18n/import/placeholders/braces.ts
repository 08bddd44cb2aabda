/** `{name}`, `{0}` and `{}`, with the format specs of Python, Rust, fmt and .NET. */
import {
  numberPlaceholder,
  preformatted,
  type Groups,
  type Placeholder,
  type Syntax,
} from './placeholder.js'

const NAME = /[\p{L}\p{N}_]+(?:[.-][\p{L}\p{N}_]+|\[\w+\])*/u.source

/** Python's specs, and .NET's `N2` and `,10`. CSS's `{color:red}` is none of them. */
const USUAL_SPEC = /(?:![rsa])?(?:,-?\d+)?(?::(?:.?[<>=^])?[-+#\d,_.]*(?:[a-zA-Z%?]\d*)?)?/u.source

const NUMBER_SPEC =
  /^:(?<sign>\+)?(?<padded>0\d+)?(?<comma>,)?(?:\.(?<decimals>\d+))?(?<type>[dfn%]?)$/

function read(groups: Groups, written: string, next: () => string): Placeholder | string {
  if (written === '{{' || written === '}}') return written[0]!
  const name = groups.name || next()
  const { spec = '' } = groups
  if (/^(!s)?(:[sd]?)?$/.test(spec)) return { written, name, isInteger: spec.endsWith('d') }

  const { sign, padded, comma, decimals, type } = (NUMBER_SPEC.exec(spec)?.groups ?? {}) as Groups
  // With no type, a precision cuts a text short, or counts significant digits.
  if (type === undefined || (!type && decimals)) return preformatted(written, name)
  const isFloat = type === 'f' || type === '%'
  const placeholder = numberPlaceholder(written, name, {
    decimals: isFloat ? Number(decimals ?? 6) : 0,
    zeroPadded: Number(padded ?? 0),
    hasSign: Boolean(sign),
    isGrouped: Boolean(comma),
    isPercent: type === '%',
  })
  const isJustGrouped = spec === ':,' || spec === ':n'
  return { ...placeholder, isInteger: !isFloat, ...(isJustGrouped && { format: 'number' }) }
}

/** For text that nothing marks as a format, where a brace may be meant as a brace. */
export const brace: Syntax = {
  example: '{name}',
  pattern: new RegExp(`\\{(?<name>${NAME})(?<spec>${USUAL_SPEC})\\}`, 'u'),
  read,
}

/** For a format string, in which every brace is syntax and a doubled one is text. */
export const braceFormat: Syntax = {
  example: '{}',
  pattern: new RegExp(
    `\\{\\{|\\}\\}|\\{(?<name>${NAME})?(?<spec>(?:[!:]|,-?\\d)(?:[^{}]|\\{\\w*\\})*)?\\}`,
    'u',
  ),
  read,
}
