// Makes a value in state refuse to be changed in place, as far as its kind allows.
import { isObject, isPlain } from '../../values/container.js'
import { noteGetter } from './getters.js'
import { noteUnfreezable } from './in-place.js'

const met = /* @__PURE__ */ new WeakSet<object>()

/** By prototype, the properties that hide a built-in's mutating methods, which `Object.freeze` spares. */
let locks: Map<unknown, PropertyDescriptorMap> | undefined

function lockFor(kind: string, methods: string[], mend: string): PropertyDescriptorMap {
  const refusal = (method: string): PropertyDescriptor => ({
    configurable: true,
    writable: true,
    value() {
      throw new TypeError(
        `funlens: ${method}() would change a ${kind} that is in state, and nothing would hear ` +
          `of it. Change a copy, as in ${mend}.`,
      )
    },
  })
  return Object.fromEntries(methods.map((method) => [method, refusal(method)]))
}

function makeLocks(): NonNullable<typeof locks> {
  const setters = Object.getOwnPropertyNames(Date.prototype).filter((name) => /^set/.test(name))
  const orDraft = 'or the draft of update()'
  return new Map<unknown, PropertyDescriptorMap>([
    [Set.prototype, lockFor('Set', ['add', 'delete', 'clear'], `new Set(old), ${orDraft}`)],
    [Map.prototype, lockFor('Map', ['set', 'delete', 'clear'], `new Map(old), ${orDraft}`)],
    [Date.prototype, lockFor('Date', setters, 'new Date(old)')],
  ])
}

/** React writes to its refs and elements. */
function isReacts(value: object): boolean {
  return '$$typeof' in value || ('current' in value && Object.keys(value).length === 1)
}

/** Locks one object, and gives the values in it that are to be locked too. */
function lock(value: object): Iterable<unknown> {
  if (Array.isArray(value)) return Object.values(Object.freeze(value)) as unknown[]
  if (isPlain(value)) {
    if (isReacts(value)) return []
    return Object.keys(Object.freeze(value)).map((key) => {
      const property = Object.getOwnPropertyDescriptor(value, key) as {
        get?: unknown
        value?: unknown
      }
      if (property.get) noteGetter(value, key, property.get)
      return property.value
    })
  }
  // A subclass, like any class instance, may have insides of its own to change.
  const methods = (locks ??= makeLocks()).get(Object.getPrototypeOf(value))
  if (!methods) noteUnfreezable(value)
  else if (Object.isExtensible(value)) Object.defineProperties(value, methods)
  return value instanceof Map || value instanceof Set ? value.values() : []
}

export function deepFreeze(root: unknown): void {
  const values = [root]
  for (const value of values) {
    if (!isObject(value) || met.has(value)) continue
    met.add(value)
    try {
      for (const part of lock(value)) if (isObject(part)) values.push(part)
    } catch {
      // A module's namespace, or a window of another origin, passes for plain and refuses.
    }
  }
}

/** Whether this object is in some store's state, or has been. */
export function hasBeenState(value: object): boolean {
  return met.has(value)
}
