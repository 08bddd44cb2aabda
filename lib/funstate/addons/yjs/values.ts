import * as Y from 'yjs'
import { builtInName, isFields, isList } from '../data/shapes.js'
import type { Carrier } from '../wire/guard-values.js'

export type SharedMap = Y.Map<unknown>
export type SharedList = Y.Array<unknown>
export type Container = SharedMap | SharedList

export const yjs: Carrier = {
  refusal:
    'Yjs cannot hold. It holds plain objects, lists, strings, numbers, booleans, null and Uint8Array.',
  fits: (value, step) =>
    value === undefined
      ? typeof step !== 'number'
      : ['Null', 'String', 'Number', 'Boolean', 'Uint8Array'].includes(builtInName(value)),
}

export function isMap(value: unknown): value is SharedMap {
  return value instanceof Y.Map
}

export function isContainer(value: unknown): value is Container {
  return value instanceof Y.Map || value instanceof Y.Array
}

export function toShared(value: unknown): unknown {
  if (isList(value)) return Y.Array.from(value.map(toShared) as never[])
  // Yjs knows these by their constructor, which a Buffer does not share.
  if (ArrayBuffer.isView(value)) return new Uint8Array(value as Uint8Array)
  if (!isFields(value)) return value
  const entries = Object.entries(value).filter(([, part]) => part !== undefined)
  return new Y.Map(entries.map(([key, part]) => [key, toShared(part)]))
}

/** Names a shared type in every replica of its document. */
export function addressOf(type: Container): string {
  const id = type._item?.id
  return id ? `${id.client}:${id.clock}` : `/${Y.findRootTypeKey(type)}`
}
