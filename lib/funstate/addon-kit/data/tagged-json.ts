// JSON that also holds what JSON lacks, each as `{ "$type": …, "value": … }`. Stored data is in this
// form, so a tag, once released, keeps its meaning. The table is in docs/persistence.md.
import type { PathStep } from '../../index.js'
import { isObject, isPlain } from '../../internal.js'
import { MAX_DEPTH } from './max-depth.js'
import { pathText } from './path-text.js'
import { builtInName, isList, kindOf } from './shapes.js'

export interface Tagged {
  readonly $type: string
  readonly value?: unknown
}

function tag($type: string, value?: unknown): Tagged {
  return { $type, value }
}

function refuse(value: unknown, path: readonly PathStep[]): never {
  throw new TypeError(`${pathText(path)} is ${kindOf(value)}, which cannot be stored.`)
}

/** The JSON form of `root`. `other` stands in for functions, class instances and cycles. */
export function encode(
  root: unknown,
  other: (value: unknown, path: readonly PathStep[]) => Tagged = refuse,
): unknown {
  const path: PathStep[] = []
  const open: unknown[] = []

  function at(step: PathStep, value: unknown): unknown {
    path.push(step)
    const json = visit(value)
    path.pop()
    return json
  }

  function visit(value: unknown): unknown {
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value
    if (value === undefined) return tag('undefined')
    if (typeof value === 'bigint') return tag('BigInt', String(value))
    if (typeof value === 'number') {
      if (Object.is(value, -0)) return tag('Number', '-0')
      return Number.isFinite(value) ? value : tag('Number', String(value))
    }
    if (!isObject(value) || open.includes(value)) return other(value, path)
    open.push(value)
    const json = visitObject(value)
    open.pop()
    return json
  }

  function visitObject(value: object): unknown {
    if (isList(value)) return Array.from(value, (item, index) => at(index, item))
    if (isPlain(value)) {
      const fields = { ...value }
      for (const key of Object.keys(fields)) fields[key] = at(key, fields[key])
      return Object.hasOwn(fields, '$type') ? tag('Object', Object.entries(fields)) : fields
    }
    const name = builtInName(value)
    switch (name) {
      case 'Date':
        return tag(name, (value as Date).toJSON())
      case 'URL':
        return tag(name, (value as URL).href)
      case 'RegExp':
        return tag(name, [(value as RegExp).source, (value as RegExp).flags])
      case 'Set':
      case 'Uint8Array':
        return tag(name, visit([...(value as Iterable<unknown>)]))
      case 'Map': {
        const entries = [...(value as Map<unknown, unknown>)]
        return tag(
          name,
          entries.map(([key, item]) => [at({ key }, key), at({ key }, item)]),
        )
      }
      default:
        return other(value, path)
    }
  }

  try {
    return visit(root)
  } catch (cause) {
    // Each engine has its own error for a stack that has run out.
    if (path.length <= MAX_DEPTH || cause instanceof TypeError) throw cause
    const problem = `is nested too deep to be stored. Keep data within ${MAX_DEPTH} levels.`
    throw new RangeError(`${pathText(path.slice(0, 8))}… ${problem}`, { cause })
  }
}

function unknownTag({ $type }: Tagged): never {
  throw new TypeError(`${JSON.stringify($type)} is not a type that can be read.`)
}

/** The value that `encode` was given. `other` reads the tags that its `other` wrote. */
export function decode(json: unknown, other: (tagged: Tagged) => unknown = unknownTag): unknown {
  if (isList(json)) return json.map((item) => decode(item, other))
  if (!isPlain(json)) return json
  if (!Object.hasOwn(json, '$type')) {
    const fields = { ...json }
    for (const key of Object.keys(fields)) fields[key] = decode(fields[key], other)
    return fields
  }
  const { $type, value } = json as unknown as Tagged
  const items = <T>(): T[] => (value as unknown[]).map((item) => decode(item, other) as T)
  switch ($type) {
    case 'undefined':
      return undefined
    case 'Number':
      return Number(value)
    case 'BigInt':
      return BigInt(value as string)
    case 'Date':
      return new Date((value as string | null) ?? NaN)
    case 'URL':
      return new URL(value as string)
    case 'RegExp':
      return new RegExp(...(value as [string, string]))
    case 'Set':
      return new Set(items())
    case 'Uint8Array':
      return new Uint8Array(items<number>())
    case 'Map':
      return new Map(items<[unknown, unknown]>())
    case 'Object':
      return Object.fromEntries(items<[string, unknown]>())
    default:
      return other({ $type, value })
  }
}
