import type { Note } from '../findings.js'
import { syntaxesIn } from './detect.js'

/** What other tools read as a value, a link or a plural, and no syntax here converts. */
const UNCONVERTED = new RegExp(
  [
    /\{\{[^{}]*[^{}\s][^{}]*\}\}|\{\{\s*[A-Z]+:/, // templates' expressions, MediaWiki's PLURAL
    /\{%.*?%\}|<%.*?%>|<\?(?:php|=)/, // Jinja, ERB and PHP
    /[$%#]\{[^{}]+\}|\{ *[-$@#.]?\w[\w.-]* *(?:[!:,|(][^{}]*)?\}/, // expressions and odd specs
    /\$t\([^()]+\)|\$\(\w+\)|\\\(\w[\w.]*\)/, // i18next's nesting, make and Swift
    /(?<!\w)@(?:\.[a-z]+)?:[\w(]\S*/, // Vue I18n's links
    /\[\[\w+\]\]|\[(?:_\d|quant,[^\]]+)\]/, // brackets, and Maketext
    /(?<![\w\]])\[(?:[a-z]\w+|[A-Z]+_\w+)\](?![([])/, // one pair of brackets, but no Markdown link
    /##\w+##|(?<![\w&])([#@])[a-zA-Z]\w+\1(?!\w)|\*\|\w+\|\*|<<\w+>>/, // mail templates
    /%\d+:[-\d.]*[a-z]/, // Pascal's positions
    /(?<![\w@])(?:@count|@name|![a-z]+_[a-z_]+)\b/, // Drupal
    /(?<!\w)~[asdASD]\b|%#@\w+@|%%/, // Lisp, Apple's plurals, and printf's escape
    /(?<!\d ?|:\/\/\S{0,200})%(?:\(\w+\)|\d+\$)?[-+#\d.*]*[a-zA-Z@]\w*/, // dates, and Drupal's %name
    /%\(\w+\)/, // Python's, with its conversion forgotten
  ]
    .map(({ source }) => source)
    .join('|'),
)

/** The first thing in a text that looks like a placeholder, with what to do about it. */
function lookalikeIn(text: string): [written: string, advice: string] | undefined {
  if (!/[%${@[~!\\:_<#|]/.test(text)) return undefined
  const [known] = syntaxesIn(text)
  if (known) return [known[1], `If it stands for a value, add ${known[0]} to --placeholders.`]
  const other = UNCONVERTED.exec(text)?.[0]
  return other ? [other, 'If it stands for a value, write {name}.'] : undefined
}

/**
 * Notes the first lookalike that is left in the `parts` between a message's placeholders. A translation's is noted only if
 * `source` lacks it, and if it is not the sort that another language's punctuation makes.
 */
export function noteLookalike(parts: string[], note: Note, source?: string): void {
  for (const part of parts) {
    const [written, advice] = lookalikeIn(part) ?? []
    if (!written) continue
    if (source !== undefined && (source.includes(written) || /^:|^%\d/.test(written))) continue
    return note('lookalike', `has ${written}, which is kept as text. ${advice}`)
  }
}

/** Notes a `$` or a `%` before `{name}`, which is a currency or a part of the placeholder. */
export function noteSign(text: string, note: Note): void {
  const signed = /(?<![\w%])[$%]\{\w+\}/.exec(text)?.[0]
  if (!signed) return
  const syntax = signed.startsWith('$') ? 'dollar-brace' : 'percent-brace'
  const advice = `If it is part of the placeholder, add ${syntax} to --placeholders.`
  note('lookalike', `has ${signed}, whose ${signed[0]} is kept as text. ${advice}`)
}

/** Notes the `''` of a message with braces, which Java shows as one apostrophe. */
export function noteDoubledApostrophe(text: string, note: Note): void {
  if (!/\p{L}''[\p{L}{]|''\{\d+\}''/u.test(text)) return
  const advice = 'If it stands for one apostrophe, add java-quotes to --placeholders.'
  note('lookalike', `has '', which is kept as text. ${advice}`)
}
