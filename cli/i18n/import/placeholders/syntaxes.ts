import { brace, braceFormat } from './braces.js'
import { preformatted, type Placeholder, type Syntax } from './placeholder.js'
import { printf } from './printf.js'

/** A syntax whose pattern gives a `name`, and may give a `filter` that the value goes through. */
function named(example: string, pattern: RegExp): Syntax {
  return {
    example,
    pattern,
    read: ({ name, filter }, written) => {
      if (name === undefined) return written.slice(1)
      return filter ? preformatted(written, name) : { written, name }
    },
  }
}

/** A syntax that counts its values from 1, where ICU's count from 0. */
function numbered(example: string, pattern: RegExp): Syntax {
  return {
    example,
    pattern,
    read: ({ position }, written) =>
      position
        ? { written, name: `${Number(position) - 1}` }
        : { written, name: 'count', isInteger: true },
  }
}

/** Laravel capitalises the value of `name` where a message has `:Name` or `:NAME`. */
const colon: Syntax = {
  example: ':name',
  pattern: /(?<![\w:/@]):(?<name>[a-zA-Z]\w*)(?![\w:])/,
  read: ({ name = '' }, written) => {
    if (/^[a-z]/.test(name)) return { written, name }
    const lower = /[a-z]/.test(name) ? name[0]!.toLowerCase() + name.slice(1) : name.toLowerCase()
    return preformatted(written, lower)
  },
}

/** In Java's MessageFormat, `''` is an apostrophe and `'{'` is a brace. */
const javaQuotes: Syntax = {
  example: "''",
  pattern: /''|'(?<quoted>[{}](?:[^']|'')*)'/,
  read: ({ quoted = "''" }) => quoted.replaceAll("''", "'"),
}

/** By the name that `--placeholders` takes. Of two that match at one place, the earlier wins. */
export const SYNTAXES = {
  'percent-name': named('%name%', /%(?<name>[a-zA-Z_][\w.]+)%/),
  'percent-brace': named('%{name}', /%\{ *(?<name>[\w.]+) *\}/),
  'dollar-brace': named('${name}', /\$\{ *(?<name>[\w.-]+) *(?<filter>[:|(][^{}]*)?\}/),
  'hash-brace': named('#{name}', /#\{ *(?<name>[\w.]+) *\}/),
  'brace-dollar': named('{$name}', /\{ *\$(?<name>[\w-]+) *\}/),
  'brace-format': braceFormat,
  'double-brace': named(
    '{{name}}',
    /\{\{(?:\{(?=[^{}]*\}\}\}))?[-&]? *[.$]?(?<name>\w[\w.-]*) *(?<filter>[|,][^{}]*)?\}\}(?:(?<=\{\{\{[^{}]*\}\})\})?/,
  ),
  brace,
  printf,
  'percent-number': numbered('%1', /(?<!:\/\/\S{0,200})%L?(?:(?<position>[1-9])(?![\d$])|n\b)/),
  'dollar-number': numbered('$1', /\$(?<position>[1-9])(?![.,]?\d)/),
  dollar: named('$name', /\$\$|(?<![\w%])\$(?<name>[a-zA-Z_]\w*)(?![\w(])\$?/),
  colon,
  'java-quotes': javaQuotes,
  underscores: named('__name__', /(?<![\w.])__(?<name>[a-zA-Z]\w*?)__(?!\w)/),
} satisfies Record<string, Syntax>

export type SyntaxName = keyof typeof SYNTAXES

export const SYNTAX_NAMES = Object.keys(SYNTAXES) as SyntaxName[]

export type Token = string | (Placeholder & { syntax: SyntaxName })

const scanners = new Map<string, [name: SyntaxName, pattern: RegExp][]>()

function scannersOf(names: readonly SyntaxName[]): [SyntaxName, RegExp][] {
  const id = names.join()
  if (!scanners.has(id)) {
    const inOrder = SYNTAX_NAMES.filter((name) => names.includes(name))
    const sticky = ({ source, flags }: RegExp): RegExp => new RegExp(source, `${flags}y`)
    scanners.set(
      id,
      inOrder.map((name) => [name, sticky(SYNTAXES[name].pattern)]),
    )
  }
  return scanners.get(id)!
}

/** Cuts a text into its placeholders in these syntaxes, and the text between them. */
export function tokenize(text: string, names: readonly SyntaxName[]): Token[] {
  const tokens: Token[] = []
  const patterns = scannersOf(names)
  let end = 0
  let unnamed = 0

  for (const { index } of text.matchAll(/[%${}#:_']/g)) {
    if (index < end) continue
    for (const [syntax, pattern] of patterns) {
      pattern.lastIndex = index
      const match = pattern.exec(text)
      if (!match) continue
      const token = SYNTAXES[syntax].read(match.groups ?? {}, match[0], () => `${unnamed++}`)
      tokens.push(text.slice(end, index), typeof token === 'string' ? token : { ...token, syntax })
      end = pattern.lastIndex
      break
    }
  }
  return [...tokens, text.slice(end)]
}

export function placeholdersIn(
  text: string,
  names: readonly SyntaxName[],
): Exclude<Token, string>[] {
  return tokenize(text, names).filter((token) => typeof token !== 'string')
}
