// What only a development build does. Each export is chosen once, here, so that a bundler drops the
// code behind it and Node does not read `process.env` on every write.
import { TRAITS, type AnyAccessor } from './accessors/protocol.js'
import { isData, isObject } from './container.js'
import { mayBeDevelopment } from './node-env.js'

/** As much of a handle as a message needs. */
interface Located {
  readonly flags: number
  readonly parent?: Located
  readonly key?: unknown
  readonly id?: unknown
  readonly accessor?: AnyAccessor
}

const frozen = /* @__PURE__ */ new WeakSet<object>()

/** Class instances and React elements have insides of their own to change, and are left alone. */
function deepFreeze(root: unknown): void {
  const values = [root]
  for (const value of values) {
    if (!isObject(value) || frozen.has(value) || '$$typeof' in value) continue
    const isCollection = value instanceof Map || value instanceof Set
    if (!isCollection && !isData(value)) continue
    frozen.add(value)
    for (const part of isCollection ? value.values() : Object.values(Object.freeze(value))) {
      if (isObject(part)) values.push(part)
    }
  }
}

function describe({ parent, key, id, accessor }: Located): string {
  if (!parent) return 'state'
  const name = String(accessor ? (accessor[TRAITS]?.name ?? 'focus(…)') : key)
  return `${describe(parent)}.${id === undefined ? name : `byId(${JSON.stringify(id)})`}`
}

function warn(handle: Located): void {
  console.warn(
    `funlens: a write to ${describe(handle)} changed nothing, because it or an ancestor is ` +
      'missing. To create what is missing, write through focus(orDefault(…)).',
  )
}

/** Finding no target is normal for a traversal, and for anything below one. */
function warnIfSingle(view: Located): void {
  for (let step: Located | undefined = view; step?.accessor; step = step.parent) {
    const traits = step.accessor[TRAITS]
    if (!traits || traits.many) return
  }
  warn(view)
}

function warnOfLostWrite(node: Located & { raw(): unknown }, previous: unknown): void {
  if (Object.is(node.raw(), previous)) return
  console.warn(
    `funlens: ${describe(node)} was written while mod() or update() was working on its old value, ` +
      'so that write is lost. Make it before or after.',
  )
}

export const freeze =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? deepFreeze : undefined
export const warnMissing =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? warn : undefined
export const warnIfUnreached =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? warnIfSingle : undefined
export const warnIfOverwritten =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? warnOfLostWrite : undefined
