import { fieldOf, isList } from '../../addon-kit/data/shapes.js'
import { isPlain } from '../../internal.js'

/**
 * `value`, with the fields of `raw` that a schema left out of its output, `checked`. They belong to
 * another release of the app, which would lose them if this one saved only what it knows.
 */
export function withStripped(value: unknown, checked: unknown, raw: unknown): unknown {
  if (checked === raw) return value
  if (isPlain(value) && isPlain(checked) && isPlain(raw)) {
    const stripped = Object.entries(raw).filter(
      ([key]) => !Object.hasOwn(checked, key) && !Object.hasOwn(value, key),
    )
    const own = Object.entries(value).map(([key, part]) => [
      key,
      withStripped(part, fieldOf(checked, key), fieldOf(raw, key)),
    ])
    return Object.fromEntries([...own, ...stripped])
  }
  if (value instanceof Map && checked instanceof Map && raw instanceof Map) {
    return new Map(
      [...value].map(([key, part]) => [key, withStripped(part, checked.get(key), raw.get(key))]),
    )
  }
  if (!isList(value) || !isList(checked) || !isList(raw) || checked.length !== raw.length) {
    return value
  }
  // A row is known by being the same object, or else by its id, or else by its position.
  const positions = new Map<unknown, number>()
  checked.forEach((row, at) => positions.set(row, at).set(fieldOf(row, 'id'), at))
  positions.delete(undefined)
  const isAligned = value.length === checked.length
  const present = new Set(value)
  return value.map((row, index) => {
    const id = fieldOf(row, 'id')
    const isEdited = id === undefined && isAligned && !present.has(checked[index])
    const at = positions.get(row) ?? (isEdited ? index : positions.get(id))
    return at === undefined ? row : withStripped(row, checked[at], raw[at])
  })
}
