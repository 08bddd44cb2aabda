/** Reads one i18next message, with those that it nests. */
import { isRecord } from '../../../files/json.js'
import { Findings, Unconvertible, type Note } from '../findings.js'
import type { JsonMessage } from '../json/read-json.js'
import { pluralCases } from '../plurals/plural-cases.js'
import type { Unit } from '../plurals/plural-keys.js'
import { argumentName, type Piece } from '../print-icu.js'
import type { Family } from './families.js'
import { convertPlaceholder } from './placeholder.js'

/** What a `$t(key, {…})` hands the message that it nests: another value's name, or a constant. */
type Bindings = ReadonlyMap<string, { name: string } | { constant: string }>

export interface Scope {
  locale: string
  findings: Findings
  note: Note
  find: (key: string) => Family | undefined
  /** Reads the placeholders of other syntaxes, or notes them. */
  readText: (message: JsonMessage, note: Note) => Piece[]
  bindings: Bindings
  /** The families being nested, outermost first. */
  trail: Family[]
  /** How many more may be nested: each can nest several, so depth alone does not bound the size. */
  budget: { left: number }
}

export const MOST_NESTED = 200

/** `$t(key)` with its options, or `{{name}}`. */
export const TOKEN = /(\$t\([^(),]+(?:,\s*\{[^()]*\})?\s*\)|\{\{[^{}]+\}\})/

function parseBindings(json: string, outer: Bindings): Bindings | undefined {
  // A placeholder may stand bare where JSON wants a value, and i18next allows single quotes.
  const strict = json.replaceAll("'", '"').replace(/"?(\{\{[^{}]+\}\})"?/g, '"$1"')
  let options: unknown
  try {
    options = JSON.parse(strict || '{}')
  } catch {
    return undefined
  }
  const bindings = new Map(outer)
  for (const [option, value] of Object.entries(isRecord(options) ? options : {})) {
    const name = /^\{\{\s*([^{}\s]+)\s*\}\}$/.exec(String(value))?.[1]
    bindings.set(option, name ? (outer.get(name) ?? { name }) : { constant: String(value) })
  }
  return bindings
}

function nest(token: string, { prefix }: JsonMessage, scope: Scope): Piece[] {
  const [, written = '', json = ''] = /^\$t\(([^,]+)(?:,(.*))?\)$/s.exec(token) ?? []
  const key = written.trim().replace(/^(['"])(.*)\1$/, '$2')
  const [, namespace, rest = ''] = /^([\w-]+):(.+)/.exec(key) ?? []
  const candidates = [prefix + key, ...(namespace ? [`${namespace}.${rest}`, rest] : [key])]
  const family = candidates.map(scope.find).find(Boolean)
  const bindings = parseBindings(json.trim(), scope.bindings)

  if (!family || !bindings) {
    scope.note(
      'nested',
      `has ${token}, which ${family ? 'cannot be read' : 'names no key of these files'}. It is kept as text.`,
    )
    return [token]
  }
  if (scope.trail.includes(family)) throw new Unconvertible(`nests itself, through ${token}.`)
  if (--scope.budget.left < 0) throw new Unconvertible(`nests more than ${MOST_NESTED} messages.`)
  // What is amiss in the nested message is told under its own key.
  return familyPieces(family, { ...scope, bindings, findings: new Findings() })
}

function valuePiece(token: string, { bindings, note }: Scope): Piece {
  const [written = '', ...format] = token.slice(2, -2).replace(/^-/, '').split(',')
  const bound = bindings.get(written.trim()) ?? { name: written.trim() }
  if ('constant' in bound) return bound.constant
  if (!bound.name) return token
  return { code: convertPlaceholder(argumentName(bound.name, note), format.join(',').trim(), note) }
}

function textPieces(message: JsonMessage, scope: Scope): Piece[] {
  if (message.key.endsWith('_interval') && /^\(\d/.test(message.text)) {
    scope.note(
      'plural-lookalike',
      'is an interval plural, which is kept as text. Write it as a plural with cases such as =1.',
    )
  }
  const split = (text: string): Piece[] =>
    text.split(TOKEN).flatMap((token, index) => {
      if (index % 2 === 0) return [token]
      return token.startsWith('$') ? nest(token, message, scope) : [valuePiece(token, scope)]
    })
  return scope
    .readText(message, scope.note)
    .flatMap((piece) => (typeof piece === 'string' ? split(piece) : [piece]))
}

function unitPieces(unit: Unit<JsonMessage>, scope: Scope): Piece[] {
  const { bare, type } = unit
  if (!type) return textPieces(bare!, scope)

  const cases = pluralCases(unit, scope.locale, scope.findings)
  const count = scope.bindings.get('count') ?? { name: 'count' }
  if ('constant' in count) {
    const category = new Intl.PluralRules([scope.locale, 'en']).select(Number(count.constant))
    const byName = new Map(cases)
    const form = byName.get(`=${count.constant}`) ?? byName.get(category) ?? byName.get('other')!
    return textPieces(form, scope)
  }
  const name = argumentName(count.name, scope.note)
  return [
    { name, type, cases: cases.map(([selector, form]) => [selector, textPieces(form, scope)]) },
  ]
}

export function familyPieces(family: Family, outer: Scope): Piece[] {
  const scope = { ...outer, trail: [...outer.trail, family] }
  const contexts = [...family.units].filter(([context]) => context !== 'other')
  const other = family.units.get('other') ?? contexts[0]![1]
  if (!family.hasContexts) return unitPieces(other, scope)

  const context = scope.bindings.get('context') ?? { name: 'context' }
  if ('constant' in context) return unitPieces(family.units.get(context.constant) ?? other, scope)
  if (!family.units.has('other'))
    scope.note('plural', `has no form without a context, so ${contexts[0]![0]} stands in.`)
  const cases = [...contexts, ['other', other] as const].map(([name, unit]): [string, Piece[]] => [
    name,
    unitPieces(unit, scope),
  ])
  return [{ name: argumentName(context.name, scope.note), type: 'select', cases }]
}
