// A value of the state as text that can be edited, and the write of what was typed.
import { byId } from '../../funstate/accessors/by-id.js'
import { idOf } from '../../funstate/compare/row-id.js'
import type { AnyAccessor } from '../../funstate/graph/accessor-protocol.js'
import type { Handle } from '../../funstate/graph/handle.js'
import { transaction } from '../../funstate/transactions/transaction.js'
import type { PathNode } from '../../funstate/tree/path-node.js'
import { isPlain, readKey } from '../../funstate/values/container.js'
import { pathText } from './value-text.js'

export interface Editing {
  readonly path: string
  /** `undefined` for a value that cannot be edited. */
  readonly text: string | undefined
  readonly write: (text: string) => void
}

const WORDS = /* @__PURE__ */ new Map<string, unknown>([
  ['undefined', undefined],
  ['NaN', NaN],
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
])

/** A list or record with more values in it than this is edited part by part. */
const MOST_VALUES = 500

/** Whether JSON would give the very same data back. */
function isJson(root: unknown): boolean {
  const values = [root]
  for (const value of values) {
    if (Array.isArray(value) || isPlain(value)) {
      if (Array.isArray(value) && value.length > MOST_VALUES) return false
      const parts = Array.isArray(value)
        ? Array.from(value as unknown[])
        : Reflect.ownKeys(value).map((key) =>
            typeof key === 'string'
              ? (Object.getOwnPropertyDescriptor(value, key)!.value as unknown)
              : undefined,
          )
      if (values.length + parts.length > MOST_VALUES) return false
      values.push(...parts)
    } else if (
      value !== null &&
      !['string', 'boolean'].includes(typeof value) &&
      !Number.isFinite(value)
    ) {
      return false
    }
  }
  return true
}

/** `undefined` for a value that no text stands for. */
function editableText(value: unknown): string | undefined {
  if (typeof value === 'bigint') return `${value}n`
  if (value === undefined || typeof value === 'number') return String(value)
  if (value instanceof Date) return Number.isNaN(+value) ? '' : value.toISOString()
  return isJson(value) ? JSON.stringify(value) : undefined
}

function parse(text: string, previous: unknown): unknown {
  if (WORDS.has(text)) return WORDS.get(text)
  if (/^-?\d+n$/.test(text)) return BigInt(text.slice(0, -1))
  if (previous instanceof Date && text !== 'null') {
    if (/^\d{4}-/.test(text) && !Number.isNaN(Date.parse(text))) return new Date(text)
    throw new SyntaxError('Write a date as in 2030-12-31T12:00:00Z, or null.')
  }
  try {
    return JSON.parse(text)
  } catch {
    throw new SyntaxError('Write the value as JSON, with text in double quotes.')
  }
}

/** The handle on `path`. It goes by id where it can, so it stays with a row that moves while one types. */
function handleAt(root: PathNode, path: readonly unknown[]): PathNode {
  return path.reduce<Handle>((handle, key) => {
    const container = (handle as PathNode).raw()
    if (container instanceof Map) return handle.child(key)
    const id = Array.isArray(container) ? idOf(container[key as number], 'id') : undefined
    const isFirst =
      id !== undefined &&
      (container as unknown[]).findIndex((row) => readKey(row, 'id') === id) === key
    return isFirst ? handle.focus(byId(id) as AnyAccessor) : handle.prop(key as PropertyKey)
  }, root) as PathNode
}

/** An ordinary write, so it is checked, saved, sent and undone as the app's own are. Throws if refused. */
function writeText(handle: PathNode | undefined, text: string): void {
  if (!handle?.targets().length) throw new Error('This value is no longer in the state.')
  const value = parse(text.trim(), handle.raw())
  transaction(() => handle.replace(value), 'inspector/edit')
}

/** By its store's root, the handle that is being edited. The panel must not hold it, and so the store. */
const edited = /* @__PURE__ */ new WeakMap<object, PathNode>()

export function startEditing(
  root: WeakRef<PathNode>,
  name: string,
  path: readonly unknown[],
): Editing {
  const handle = handleAt(root.deref()!, path)
  edited.set(root.deref()!, handle)
  return {
    path: pathText(name, path),
    text: editableText(handle.raw()),
    write: (text) => writeText(edited.get(root.deref()!), text),
  }
}
