import type { Node } from '@babel/types'
import { isPlainKey } from '../../../code/literals.js'
import type { Kind, Signature } from '../../build/arguments.js'
import { ignoreNote } from '../../import/findings.js'
import { argumentName } from '../../import/print-icu.js'
import { lastName } from '../../rewrite/components.js'
import { withoutCasts } from '../../rewrite/syntax-tree.js'
import { Unsafe } from '../site.js'
import { constantOf, isCall, stringOf, type Members } from '../syntax.js'
import { kindsOf, type ValueKind } from '../types.js'
import type { Module } from './module.js'

/** The values that a typed call passes, and what is left over of those that the old one passed. */
export interface Values {
  /** The code of each member, such as `name: user.name`. */
  members(): string[]
  /** No value is added, dropped or renamed, so `fitInPlace` can stand in for `members`. */
  keepsNames: boolean
  /** Edits each value where it is written, which keeps the comments and the layout around it. */
  fitInPlace(): void
  unused: Node[]
}

type Fit = (code: string) => string

const asItIs: Fit = (code) => code

function kindsOfValue(module: Module, node: Node): Set<ValueKind> {
  const only = (kind: ValueKind): Set<ValueKind> => new Set([kind])
  if (node.type === 'StringLiteral' || node.type === 'TemplateLiteral') return only('string')
  if (node.type === 'NumericLiteral') return only('number')
  const operator = 'operator' in node ? node.operator : ''
  if (node.type === 'BooleanLiteral' || /^(!|[!=]==?|[<>]=?)$/.test(operator ?? ''))
    return only('boolean')
  if (node.type === 'ArrayExpression') return only('unknown')
  return kindsOf(module, node)
}

const GIVES_TEXT_OR_NUMBER =
  /^(t|String|Number|parse(Int|Float)|round|floor|ceil|join|trim|to(Fixed|\w*String|\w+Case))$/

/** Whether the syntax shows that a value with no type is a string or a number. */
function isPlainlyText(module: Module, given: Node): boolean {
  const node = constantOf(module.tree, given)
  if (node.type === 'BinaryExpression') return /^[-+*/%]+$/.test(node.operator)
  if (isCall(node)) return GIVES_TEXT_OR_NUMBER.test(lastName(node.callee) ?? '')
  if (node.type === 'MemberExpression') return lastName(node) === 'length'
  return /^(String|Template|Numeric)Literal$/.test(node.type)
}

/** Whether the syntax lets an expression come to `null` or `undefined`. */
function mayGiveNothing(given: Node): boolean {
  const node = withoutCasts(given)
  if (node.type === 'ConditionalExpression')
    return [node.consequent, node.alternate].some(mayGiveNothing)
  if (node.type === 'LogicalExpression' && node.operator !== '&&') return mayGiveNothing(node.right)
  const isOpen = /^(Identifier|NullLiteral|((Optional)?Member|Logical|Await)Expression)$/
  return isOpen.test(node.type) || isCall(node)
}

/** What makes a value fit a placeholder and show as it did. Nothing does for a number that may be none. */
function fitOf(module: Module, node: Node, kind: Kind, isRich: boolean): Fit | undefined {
  const kinds = kindsOfValue(module, node)
  const isOnly = (...allowed: ValueKind[]): boolean =>
    [...kinds].every((one) => allowed.includes(one))
  if (kind === 'number') return isOnly('number', 'any') ? asItIs : undefined
  if (kind === 'date') return isOnly('number', 'date', 'any') ? asItIs : undefined

  const isSimple = /^(Identifier|(Optional)?MemberExpression)$/.test(node.type) || isCall(node)
  const empty = module.quote(kind === 'select' ? 'other' : '')
  const orEmpty: Fit = (code) => (isSimple ? `${code} ?? ${empty}` : `(${code}) ?? ${empty}`)
  const plain: ValueKind[] = ['string', kind === 'select' ? 'boolean' : 'number']
  // i18next wrote any value as text, where `t` drops `false` and the commas of a list.
  if (isOnly(...plain) || (kinds.has('any') && (kind === 'select' || isPlainlyText(module, node))))
    return asItIs
  if (isOnly(...plain, 'nullish'))
    return isRich && kind === 'text' ? asItIs : isOnly('nullish') ? () => empty : orEmpty
  // TypeScript refuses a `??` after what can never be nullish.
  const mayBeNullish =
    kinds.has('nullish') || ((kinds.has('any') || kinds.has('unknown')) && mayGiveNothing(node))
  return (code) => `String(${mayBeNullish ? orEmpty(code) : code})`
}

export function memberCode(module: Module, name: string, code: string): string {
  return name === code ? name : `${isPlainKey(name) ? name : module.quote(name)}: ${code}`
}

/** Matches a call's options to a message's placeholders. It gives nothing where only `lookup` can. */
export function planValues(
  module: Module,
  signature: Signature,
  { values: given, isOpen }: Members,
  isRich: boolean,
): Values | undefined {
  if (isOpen || given.has('replace')) return undefined
  const renamed = new Map([...given.keys()].map((name) => [argumentName(name, ignoreNote), name]))
  const placeholders = [...signature].filter(([, kind]) => kind !== 'tag')

  const missing = placeholders.filter(([name]) => !renamed.has(name))
  const isNested = ([name]: [string, Kind]): boolean =>
    [...renamed.keys()].some((start) => name.startsWith(`${start}_`))
  const [lacking] = missing.filter((one) => !isNested(one) && one[0] !== 'context')
  if (lacking) throw new Unsafe(`does not pass {${lacking[0]}}, which its message has. Pass it.`)
  if (missing.some(([name, kind]) => name !== 'context' || kind !== 'select')) return undefined

  const used = [...renamed].flatMap(([name, written]) => {
    const kind = signature.get(name)
    const node = given.get(written)!
    return kind && kind !== 'tag'
      ? [{ name, written, node, fit: fitOf(module, node, kind, isRich) }]
      : []
  })
  if (used.some(({ fit }) => !fit)) return undefined
  const unused = [...given.values()].filter((node) => !used.some((one) => one.node === node))
  const isRenamed = used.some(({ name, written }) => name !== written)
  return {
    unused,
    keepsNames: !isRenamed && !unused.length && !missing.length,
    fitInPlace() {
      for (const { name, node, fit } of used) {
        if (fit === asItIs) continue
        const property = module.tree.parentOf(node)
        const isShorthand = property?.type === 'ObjectProperty' && property.shorthand
        module.replace(node, (isShorthand ? `${name}: ` : '') + fit!(module.codeOf(node)))
      }
    },
    members: () => [
      ...used.map(({ name, node, fit }) => memberCode(module, name, fit!(module.codeOf(node)))),
      ...missing.map(([name]) => memberCode(module, name, module.quote('other'))),
    ],
  }
}

/** Whether a value could hold markup, which i18next would have escaped. */
export function hasTextValues({ values, isOpen }: Members): boolean {
  const isOption = (name: string): boolean =>
    /^(count|context|ns|defaultValue|interpolation)/.test(name)
  const isFixed = (node: Node): boolean =>
    node.type === 'NumericLiteral' || /^[\w ]*$/.test(stringOf(node) ?? '<')
  return isOpen || [...values].some(([name, node]) => !isOption(name) && !isFixed(node))
}
