/** Tells which library's syntax the messages of JSON and CSV files are in. */
import { UsageError } from '../../../errors.js'
import { tryCompile } from '../../build/compile.js'
import type { Findings, Message } from '../findings.js'
import { FORMATS, hasIcuArgument } from '../formats.js'
import type { ReadOptions } from '../options.js'
import { countSyntaxes, likelySyntaxes } from '../placeholders/detect.js'
import { judgePipes } from '../plurals/pipes.js'

export type Dialect = 'i18next' | 'icu' | 'lingui' | 'vue' | 'plain'

const I18NEXT = /\{\{(?!\s*\.|[A-Z]+:)[^{}]+\}\}|\$t\(/

/** A literal such as `{'@'}`, or a link to another key. */
const VUE = /\{ *'[^']+' *\}|(?<!\w)@(?:\.[a-z]+)?:[\w(]/

function voteOf({ key, text, locale }: Message): 'i18next' | 'icu' | undefined {
  if (/\{\s*\w+\s*,\s*(plural|select|selectordinal)\s*,/.test(text)) return 'icu'
  if (I18NEXT.test(text)) return 'i18next'
  if (/\{\s*\w+\s*[,}]/.test(text)) return 'message' in tryCompile(text, locale) ? 'icu' : undefined
  return /_(other|plural)$/.test(key) ? 'i18next' : undefined
}

/** Whether the commonest placeholders are of a syntax that neither ICU nor i18next has. */
function isPlain(texts: string[]): boolean {
  const counts = countSyntaxes(texts)
  const own = texts.filter((text) => I18NEXT.test(text) || hasIcuArgument(text)).length
  const isIcuName = (text: string): boolean => /(?<![$%#{])\{\s*\w+\s*\}/.test(text)
  const usual = own + texts.filter(isIcuName).length
  return likelySyntaxes(counts).some((name) => counts.get(name)! > usual)
}

/** All the files decide together, since one with few messages may show nothing either way. */
export function detectDialect(messages: Message[], options: ReadOptions): Dialect {
  const sources = messages.filter(({ locale }) => locale === options.sourceLocale)
  const texts = (sources.length ? sources : messages).map(({ text }) => text)
  const votes = messages.map(voteOf)
  const [i18next, icu] = (['i18next', 'icu'] as const).map((dialect) =>
    messages.filter((_, i) => votes[i] === dialect),
  ) as [Message[], Message[]]
  const has = (pattern: RegExp): boolean => messages.some(({ text }) => pattern.test(text))

  // Real catalogues hold a few mistakes, so a clear majority is enough.
  const isI18next = i18next.length > 4 * icu.length
  if (options.placeholders) {
    return isI18next &&
      has(I18NEXT) &&
      options.placeholders.length &&
      !options.placeholders.includes('double-brace')
      ? 'i18next'
      : 'plain'
  }
  if (isPlain(texts)) return 'plain'
  if (isI18next) return 'i18next'
  if (!texts.some(hasIcuArgument)) {
    const piped = texts.filter((text) => judgePipes(text) === 'plural')
    if (texts.some((text) => VUE.test(text)) || piped.some((text) => text.includes(' | ')))
      return 'vue'
    const isTold = ({ key, text }: Message): boolean => text.includes('|') && options.isPlural(key)
    if (piped.length || messages.some(isTold)) return 'plain'
  }
  if (icu.length > 4 * i18next.length) return has(/<\d+\/?>/) ? 'lingui' : 'icu'
  if (!icu.length) return has(/<\d+>|<\w+ ?\/>/) ? 'i18next' : 'icu'
  const at = ({ file, line }: Message): string => `${file}:${line}`
  throw new UsageError(
    `${at(i18next[0]!)} looks like i18next, and ${at(icu[0]!)} like ICU. Say which it is, with --format i18next or --format icu.`,
  )
}

export function guessDialect(dialect: Dialect, file: string, findings: Findings): void {
  const remedy = 'To name the format, pass --format icu, i18next, lingui, vue or plain.'
  findings.guess(`Read as ${FORMATS[dialect]}:`, file, remedy)
}
