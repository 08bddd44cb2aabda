import type { CompiledMessage } from '../../../lib/i18n/catalogue.js'
import { DATE_STYLES, NUMBER_STYLES, TIME_STYLES } from '../../../lib/i18n/named-styles.js'
import { argumentsOf } from '../build/arguments.js'
import { missingCategories } from '../plural-categories.js'
import type { Rule } from '../problem.js'

type Warning = [rule: Rule, message: string]

/** A doubled apostrophe, or a quotation: its text, then its closing apostrophe if it has one. */
const QUOTATION = /''|'([{}<>](?:[^']|'')*)('?)/g

function swallowedApostrophes(text: string): Warning[] {
  return [...text.matchAll(QUOTATION)].flatMap(([, quoted, closing]): Warning[] => {
    if (quoted === undefined) return []
    // `'{'` quotes a brace on purpose. A quotation around a whole placeholder seldom does.
    const hidden = /\{\s*[\p{L}\p{N}_]+\s*[,}]|<\/?[a-z][\w-]*>/iu.exec(quoted)?.[0]
    if (!hidden && closing) return []
    const effect = hidden ? `shows ${hidden} as plain text` : 'is not shown'
    return [
      ['apostrophe', `has an apostrophe that starts a quotation, and so ${effect}. Write '' or ’.`],
    ]
  })
}

function selfClosingTags(unquoted: string): Warning[] {
  return [...unquoted.matchAll(/<([a-z][\w-]*)\s*\/>/gi)].map(([tag, name]) => [
    'self-closing-tag',
    `has ${tag}, which is shown as typed. For a tag, write <${name}></${name}>.`,
  ])
}

const STYLES = { number: NUMBER_STYLES, date: DATE_STYLES, time: TIME_STYLES }

function unknownStyles(unquoted: string): Warning[] {
  const styled = /,\s*(number|date|time)\s*,\s*([^\s:{}][^{}]*)\}/g
  return [...unquoted.matchAll(styled)].flatMap(([, type, style = '']): Warning[] => {
    if (STYLES[type as keyof typeof STYLES].has(style.trim())) return []
    const example = type === 'number' ? '::.00' : '::yMMMd'
    const advice = `Use a named style, or a skeleton such as ${example}.`
    return [
      ['unknown-style', `has the unknown ${type} style "${style}", which is ignored. ${advice}`],
    ]
  })
}

function incompletePlurals(message: CompiledMessage, locale: string): Warning[] {
  if (!Intl.PluralRules.supportedLocalesOf(locale).length) return []
  return argumentsOf(message).flatMap(([name, kind, cases, offset]): Warning[] => {
    if (kind !== 'plural' && kind !== 'ordinal') return []
    const type = kind === 'plural' ? 'cardinal' : kind
    const missing = missingCategories(Object.keys(cases), locale, type, offset).join(', ')
    return missing
      ? [['plural-category', `lacks ${missing} for {${name}}, which ${locale} uses.`]]
      : []
  })
}

/** What is valid ICU, but seldom what its writer meant. */
export function warningsOf(text: string, message: CompiledMessage, locale: string): Warning[] {
  if (!/[{<']/.test(text)) return []
  const unquoted = text.replace(QUOTATION, '')
  const warnings = [
    ...swallowedApostrophes(text),
    ...selfClosingTags(unquoted),
    ...unknownStyles(unquoted),
    ...incompletePlurals(message, locale),
  ]
  return [...new Map(warnings.map((warning) => [warning[1], warning])).values()]
}
