import { isRecord } from '../files/json.js'

/** Everything that was seen at one place in some data. */
export interface Shape {
  /** How many values were seen here. */
  count: number
  primitives: Set<string>
  /** The items of all the arrays that were seen here. */
  items?: Shape
  objects?: { count: number; fields: Map<string, Shape> }
  /** The values of all the objects whose keys are data, such as ids. */
  entries?: Shape
}

/** Below this, types are `unknown`: no state is that deep, and compilers give up on it. */
const deepest = 24
const dataKey = /^(\d+|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}|\d{4}-\d\d-\d\d.*)$/i

const emptyShape = (): Shape => ({ count: 0, primitives: new Set() })

function observe(shape: Shape, value: unknown, depth: number): void {
  shape.count += 1
  if (depth > deepest) return
  if (Array.isArray(value)) {
    shape.items ??= emptyShape()
    for (const item of value) observe(shape.items, item, depth + 1)
  } else if (!isRecord(value)) {
    shape.primitives.add(value === null ? 'null' : typeof value)
  } else if (
    depth > 0 &&
    Object.keys(value).length &&
    Object.keys(value).every((key) => dataKey.test(key))
  ) {
    shape.entries ??= emptyShape()
    for (const item of Object.values(value)) observe(shape.entries, item, depth + 1)
  } else {
    const objects = (shape.objects ??= { count: 0, fields: new Map<string, Shape>() })
    objects.count += 1
    for (const [key, item] of Object.entries(value)) {
      const field = objects.fields.get(key) ?? emptyShape()
      objects.fields.set(key, field)
      observe(field, item, depth + 1)
    }
  }
}

export function shapeOf(value: unknown): Shape {
  const shape = emptyShape()
  observe(shape, value, 0)
  return shape
}
