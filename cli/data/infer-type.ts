import { bracketed, propertyKey } from '../code/literals.js'
import { CliError } from '../errors.js'
import { isRecord } from '../files/json.js'
import { rowName } from './row-name.js'
import { shapeOf, type Shape } from './shape.js'

/** Gives the type of a collection's rows, by the collection's key: as it is, or under a name. */
type RowType = (key: string, type: string) => string

function membersOf({ objects }: Shape, rowType: RowType): [key: string, member: string][] {
  return Array.from(objects?.fields ?? [], ([key, field]) => {
    const mark = field.count < (objects?.count ?? 0) ? '?' : ''
    return [key, `${propertyKey(key)}${mark}: ${alternatives(field, key, rowType).join(' | ')}`]
  })
}

function alternatives(shape: Shape, key: string, rowType: RowType, isRow = false): string[] {
  const { primitives, items, objects, entries } = shape
  const types = ['string', 'number', 'boolean'].filter((type) => primitives.has(type))
  const rows = (row: Shape): string[] => alternatives(row, key, rowType, true)

  if (objects?.fields.size) {
    const members = membersOf(shape, rowType).map(([, member]) => member)
    const type = bracketed('{', members, ';')
    types.push(isRow ? rowType(key, type) : type)
  }
  if (entries) types.push(`Record<string, ${rows(entries).join(' | ')}>`)
  else if (objects && !objects.fields.size) types.push('Record<string, unknown>')
  if (items) {
    const [only, ...more] = rows(items)
    types.push(more.length ? `(${[only, ...more].join(' | ')})[]` : `${only}[]`)
  }
  // A field that was only ever null, like an empty array, says nothing of what it may hold.
  if (!types.length) return ['unknown']
  return primitives.has('null') ? [...types, 'null'] : types
}

/** The type of one value, on one line. */
export function inferType(value: unknown): string {
  return alternatives(shapeOf(value), '', (_, type) => type)
    .join(' | ')
    .replace(/(?<!\{)\n(?! *\})/g, ';')
    .replaceAll('\n', ' ')
}

/** A value of `value`'s shape with nothing in it. */
function emptied(value: unknown, shape: Shape | undefined): unknown {
  if (Array.isArray(value)) return []
  if (!isRecord(value))
    return { string: '', number: 0, boolean: false }[typeof value as string] ?? null
  const fields = Array.from(shape?.objects?.fields ?? [])
  return Object.fromEntries(fields.map(([key, field]) => [key, emptied(value[key], field)]))
}

export interface InferredState {
  /** The types of rows, by name. */
  named: Map<string, string>
  /** Each field's key, its member of the state's type, and its first value. */
  fields: { key: string; member: string; initial: unknown }[]
}

/** The state that could hold a sample. The sample's own values stay out of it. */
export function inferState(sample: unknown, file: string, stateType: string): InferredState {
  const value = Array.isArray(sample) ? { items: sample } : sample
  if (!isRecord(value)) {
    throw new CliError(`${file} must hold a JSON object or array, for a store to be made from it.`)
  }
  const named = new Map<string, string>()
  const rowType: RowType = (key, type) => {
    const base = rowName(key)
    for (let count = 1; ; count++) {
      const name = count > 1 ? base + count : base
      if (name === stateType || (named.get(name) ?? type) !== type) continue
      named.set(name, type)
      return name
    }
  }
  const shape = shapeOf(value)
  const fields = membersOf(shape, rowType).map(([key, member]) => ({
    key,
    member,
    initial: emptied(value[key], shape.objects?.fields.get(key)),
  }))
  return { named, fields }
}
