import { propertyKey } from '../code/literals.js'
import { UsageError } from '../errors.js'
import { inferType } from './infer-type.js'
import { parseType, tryParseType, type TypeText } from './type-text.js'
import { emptyValue, typedValue } from './type-values.js'

export interface Field {
  name: string
  optional: boolean
  type: TypeText
  /** Code for the first value. An optional field may have none. */
  initial: string | undefined
}

export const typeMember = ({ name, optional, type }: Field): string =>
  `${propertyKey(name)}${optional ? '?' : ''}: ${type.code}`

/** Any text can be a key, but a dot or a comma in one was more likely meant as a path or a list. */
export function nameNotes({ name }: Field): string[] {
  const made = `${JSON.stringify(name)} is the name of one field.`
  if (name.includes(',')) return [`${made} To get several, give each by itself.`]
  return name.includes('.') ? [`${made} To nest fields, write "address:{ city: string }".`] : []
}

/** What a default may mean, likeliest first: a JSON value, the text inside quotes, the text itself. */
function readings(text: string): unknown[] {
  try {
    return [JSON.parse(text), text]
  } catch {
    return [/^'([^']*)'$/.exec(text)?.[1] ?? text]
  }
}

/** Splits `type=default`. An `=` inside the type, as in `=>` or a string, is not the one. */
function splitType(text: string): [type: string, given?: string] {
  const signs = Array.from(text.matchAll(/=/g), ({ index }) => index)
  const index = signs.find((sign) => tryParseType(text.slice(0, sign)))
  if (index !== undefined) return [text.slice(0, index), text.slice(index + 1)]
  return [tryParseType(text) ? text : text.slice(0, signs[0])]
}

function initialValue(name: string, type: TypeText, given: string | undefined): string {
  const code =
    given === undefined
      ? emptyValue(type.node)
      : readings(given)
          .map((value) => typedValue(value, type.node))
          .find(Boolean)
  if (code) return code
  const forDates = /\bDate\b/.test(type.code) ? ', or a date as 2030-12-31' : ''
  throw new UsageError(
    given === undefined
      ? `The field ${name} needs a default, because ${type.code} has no empty value. Write ${name}:${type.code}=<JSON>, or allow null with "${name}:${type.code}|null".`
      : `The default of ${name}, ${JSON.stringify(given)}, is not of type ${type.code}. Write it as JSON${forDates}.`,
  )
}

/** Reads `name:type=default`, where the type and the default may each be left out. */
export function parseField(spec: string): Field {
  const [, name = '', mark, sign, rest = ''] =
    /^\s*([^:=]*?)(\?)?\s*(?:([:=])(.*))?$/s.exec(spec) ?? []
  if (!name) {
    throw new UsageError(
      `The field ${JSON.stringify(spec)} has no name. Write name:type=default, as in title:string=Untitled.`,
    )
  }
  const [written, given] = sign === ':' ? splitType(rest) : [undefined, sign && rest]
  const type = parseType(written ?? inferType(readings(given ?? '')[0]))
  const optional = mark !== undefined
  const initial = optional && given === undefined ? undefined : initialValue(name, type, given)
  return { name, optional, type, initial }
}
