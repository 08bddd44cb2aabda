// The store as anyone would first write it: copy the path on every write. It shares no code with lib/.

export class Box {
  constructor(content) {
    this.content = content
  }
}

export const GONE = Symbol('gone')

export const isContainer = (value) => typeof value === 'object' && value !== null

export function member(container, key) {
  if (container instanceof Map) return container.get(key)
  return Object.hasOwn(container, key) ? container[key] : undefined
}

export function memberKeys(container) {
  return Array.isArray(container) || container instanceof Map
    ? [...container.keys()]
    : Object.keys(container)
}

function put(container, key, value) {
  if (Array.isArray(container)) {
    return value === GONE ? container.toSpliced(key, 1) : container.with(key, value)
  }
  const entries = new Map(container instanceof Map ? container : Object.entries(container))
  if (value === GONE) entries.delete(key)
  else entries.set(key, value)
  if (container instanceof Map) return entries
  return Object.setPrototypeOf(Object.fromEntries(entries), Object.getPrototypeOf(container))
}

/** The keys of `value` that a step selects. A step is `{ key }`, `{ by, id }` or `{ all }`. */
function select(value, step) {
  if (!isContainer(value)) return []
  if (!Array.isArray(value)) return 'key' in step ? [step.key] : []
  const positions = memberKeys(value)
  if ('key' in step) return positions.filter((i) => i === step.key)
  if (step.all) return positions
  return positions
    .filter((i) => isContainer(value[i]) && member(value[i], step.by) === step.id)
    .slice(0, 1)
}

export function query(value, [step, ...rest]) {
  if (!step) return [value]
  return select(value, step).flatMap((key) => query(member(value, key), rest))
}

export function modify(value, [step, ...rest], fn) {
  if (!step) return fn(value)
  return select(value, step).reduceRight((whole, key) => {
    const previous = member(whole, key)
    const next = modify(previous, rest, fn)
    const same = next === GONE ? !memberKeys(whole).includes(key) : Object.is(next, previous)
    return same ? whole : put(whole, key, next)
  }, value)
}

/** A text that differs if anything in the value does. `sorted` leaves out the order of keys. */
export function dump(value, sorted = false) {
  if (!isContainer(value)) return typeof value === 'string' ? `"${value}"` : String(value)
  const keys = memberKeys(value)
  if (sorted && !Array.isArray(value)) keys.sort()
  const members = keys.map((key) => `${key}:${dump(member(value, key), sorted)}`)
  return `${Object.getPrototypeOf(value).constructor.name}(${members})`
}
