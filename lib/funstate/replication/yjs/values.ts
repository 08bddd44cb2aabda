import * as Y from 'yjs'
import { builtInName, fieldOf, isList } from '../../addon-kit/data/shapes.js'
import { isPlain } from '../../internal.js'
import type { Carrier } from '../wire/guard-values.js'

export type SharedMap = Y.Map<unknown>
export type SharedList = Y.Array<unknown>
export type Container = SharedMap | SharedList

/** Yjs sends text as UTF-8, which has no code for half of a surrogate pair. */
const LONE_SURROGATE = /\p{Surrogate}/u

export const yjs: Carrier = {
  refusal:
    'Yjs cannot hold. It holds plain objects, lists, strings, numbers, booleans, null and Uint8Array.',
  fits(value, step) {
    if (value === undefined) return typeof step !== 'number'
    if (typeof value === 'object') return value === null || builtInName(value) === 'Uint8Array'
    return ['string', 'number', 'boolean'].includes(typeof value)
  },
  altersText: (text) => LONE_SURROGATE.test(text),
}

export function isMap(value: unknown): value is SharedMap {
  return value instanceof Y.Map
}

export function isContainer(value: unknown): value is Container {
  return value instanceof Y.Map || value instanceof Y.Array
}

/** Whether `value` is plain data that becomes a Y.Map or a Y.Array. */
export function holdsParts(value: unknown): value is object {
  return isPlain(value) || isList(value)
}

/** The id of a row, which is a Y.Map or a plain object. */
export function idIn(row: unknown, by: PropertyKey = 'id'): string | number | undefined {
  const id = isMap(row) ? row.get(String(by)) : fieldOf(row, String(by))
  return typeof id === 'string' || typeof id === 'number' ? id : undefined
}

/** Names an item in every replica of its document. */
export function addressOf({ client, clock }: Y.ID): string {
  return `${client}:${clock}`
}

export function addressOfType(type: Container): string {
  return type._item ? addressOf(type._item.id) : `/${Y.findRootTypeKey(type)}`
}

/** Y.Text and the XML types, which other programs may have put in the document, are read as text. */
export function readLeaf(content: unknown): unknown {
  return content instanceof Y.AbstractType ? content.toJSON() : content
}
