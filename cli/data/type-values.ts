import type { Node, TSLiteralType, TSTypeLiteral, TSTypeReference } from '@babel/types'
import { annotated } from '../code/bindings.js'
import { bracketed, propertyKey, valueLiteral } from '../code/literals.js'
import { keyOf } from '../code/members.js'
import { isRecord } from '../files/json.js'

const nameOf = ({ typeName }: TSTypeReference): string =>
  typeName.type === 'Identifier' ? typeName.name : ''

function literalOf({ literal }: TSLiteralType): unknown {
  if (literal.type !== 'UnaryExpression') return 'value' in literal ? literal.value : undefined
  return literal.argument.type === 'NumericLiteral' ? -literal.argument.value : undefined
}

function propertiesOf(members: Node[]): { key: string; type: Node; optional: boolean }[] {
  return members.flatMap((member) => {
    if (member.type !== 'TSPropertySignature') return []
    const [key, type] = [keyOf(member), annotated(member.typeAnnotation)[0]]
    return key !== undefined && type ? [{ key, type, optional: member.optional === true }] : []
  })
}

/** All of the parts joined, or nothing if one is missing. */
function whole(
  parts: (string | undefined)[],
  join: (parts: string[]) => string,
): string | undefined {
  return parts.every((part) => part !== undefined) ? join(parts) : undefined
}

const entry = (key: string, code: string | undefined): string | undefined =>
  code && `${propertyKey(key)}: ${code}`
const list = (items: string[]): string => bracketed('[', items)
const object = (entries: string[]): string => bracketed('{', entries)

const emptyInstances = new Map([
  ['Array', '[]'],
  ['Map', 'new Map()'],
  ['Set', 'new Set()'],
  // Not the present moment, on which a server and a browser would disagree.
  ['Date', 'new Date(0)'],
  ['Partial', '{}'],
])

/** Code for the plainest value of a type, where the type has one. */
export function emptyValue(type: Node): string | undefined {
  switch (type.type) {
    case 'TSStringKeyword':
      return `''`
    case 'TSNumberKeyword':
      return '0'
    case 'TSBigIntKeyword':
      return 'BigInt(0)'
    case 'TSBooleanKeyword':
      return 'false'
    case 'TSNullKeyword':
    case 'TSUnknownKeyword':
    case 'TSAnyKeyword':
      return 'null'
    case 'TSUndefinedKeyword':
      return 'undefined'
    case 'TSArrayType':
      return '[]'
    case 'TSLiteralType':
      return literalOf(type) === undefined ? undefined : valueLiteral(literalOf(type))
    case 'TSTupleType':
      return whole(type.elementTypes.map(emptyValue), list)
    case 'TSParenthesizedType':
    case 'TSNamedTupleMember':
    case 'TSTypeOperator':
      return emptyValue('elementType' in type ? type.elementType : type.typeAnnotation)
    case 'TSUnionType': {
      const values = type.types.map(emptyValue)
      return values.find((code) => code === 'null' || code === 'undefined') ?? values.find(Boolean)
    }
    case 'TSTypeLiteral': {
      const required = propertiesOf(type.members).filter(({ optional }) => !optional)
      return whole(
        required.map(({ key, type }) => entry(key, emptyValue(type))),
        object,
      )
    }
    case 'TSTypeReference': {
      const isOpen = /^TS(String|Number)Keyword$/.test(type.typeParameters?.params[0]?.type ?? '')
      if (nameOf(type) === 'Record') return isOpen ? '{}' : undefined
      return emptyInstances.get(nameOf(type).replace(/^Readonly/, ''))
    }
    default:
      return undefined
  }
}

/** Only ISO 8601 is the same date to every reader. `Date` itself takes 31 February for March. */
function isIsoDate(value: unknown): boolean {
  if (typeof value !== 'string' || Number.isNaN(Date.parse(value))) return false
  const day = /^\d{4}-\d\d-\d\d(?=T|$)/.exec(value)?.[0]
  return day !== undefined && new Date(day).toISOString().startsWith(day)
}

function objectValue(value: unknown, { members }: TSTypeLiteral): string | undefined {
  if (!isRecord(value)) return undefined
  const properties = propertiesOf(members)
  const isOpen = members.some(({ type }) => type === 'TSIndexSignature')
  const entries = Object.entries(value).map(([key, item]) => {
    const type = properties.find((property) => property.key === key)?.type
    return type || isOpen ? entry(key, typedValue(item, type)) : undefined
  })
  const isComplete = properties.every(({ key, optional }) => optional || Object.hasOwn(value, key))
  return isComplete ? whole(entries, object) : undefined
}

function listValue(value: unknown, item: Node | undefined): string | undefined {
  return Array.isArray(value)
    ? whole(
        value.map((one) => typedValue(one, item)),
        list,
      )
    : undefined
}

function referenceValue(value: unknown, type: TSTypeReference): string | undefined {
  const [first, second] = type.typeParameters?.params ?? []
  const entries = (
    code: (key: string, item: unknown) => string | undefined,
  ): (string | undefined)[] =>
    isRecord(value) ? Object.entries(value).map(([key, item]) => code(key, item)) : [undefined]

  switch (nameOf(type).replace(/^Readonly(?=.)/, '')) {
    case 'Array':
      return listValue(value, first)
    case 'Set':
      return whole([listValue(value, first)], ([items]) => `new Set(${items})`)
    case 'Map':
      return whole(
        entries((key, item) => whole([typedValue(key, first), typedValue(item, second)], list)),
        (pairs) => `new Map(${list(pairs)})`,
      )
    case 'Record':
      return whole(
        entries((key, item) => entry(key, typedValue(item, second))),
        object,
      )
    case 'Date':
      return isIsoDate(value) ? `new Date(${valueLiteral(value)})` : undefined
    default:
      return valueLiteral(value)
  }
}

/** Code for a JSON value as a value of the type, if it is one. The project's own types admit any. */
export function typedValue(value: unknown, type: Node | undefined): string | undefined {
  const when = (fits: boolean): string | undefined => (fits ? valueLiteral(value) : undefined)
  switch (type?.type) {
    case 'TSStringKeyword':
    case 'TSNumberKeyword':
    case 'TSBooleanKeyword':
      return when(type.type.toLowerCase() === `ts${typeof value}keyword`)
    case 'TSBigIntKeyword':
      return typeof value === 'string' && /^-?\d+$/.test(value) ? `BigInt('${value}')` : undefined
    case 'TSNullKeyword':
      return when(value === null)
    case 'TSUndefinedKeyword':
      return value === 'undefined' ? 'undefined' : undefined
    case 'TSLiteralType':
      return when(literalOf(type) === value)
    case 'TSArrayType':
      return listValue(value, type.elementType)
    case 'TSTupleType':
      return Array.isArray(value) && value.length === type.elementTypes.length
        ? whole(
            type.elementTypes.map((item, index) => typedValue(value[index], item)),
            list,
          )
        : undefined
    case 'TSParenthesizedType':
    case 'TSNamedTupleMember':
    case 'TSTypeOperator':
      return typedValue(value, 'elementType' in type ? type.elementType : type.typeAnnotation)
    case 'TSUnionType':
      return type.types.map((member) => typedValue(value, member)).find(Boolean)
    case 'TSTypeLiteral':
      return objectValue(value, type)
    case 'TSTypeReference':
      return referenceValue(value, type)
    default:
      return valueLiteral(value)
  }
}
