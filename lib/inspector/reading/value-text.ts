// Any value, and any path, as one short line of text.
import { ABSENT, isPlain } from '../../funstate/internal.js'
import { isHandle } from '../recording/subjects.js'
import { membersOf, Note, type Members } from './members.js'

export interface ValueText {
  readonly text: string
  /** Chooses its colour: the value's `typeof`, or a note's tone. */
  readonly kind: string
}

const LONGEST_STRING = 300
const LONGEST_PREVIEW = 90

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`

const more = (count: number): string => `… ${count.toLocaleString('en')} more`

function quoted(text: string, most: number): string {
  if (text.length <= most) return JSON.stringify(text)
  return `${JSON.stringify(text.slice(0, most)).slice(0, -1)}…"`
}

function className(value: object): string {
  const prototype = Object.getPrototypeOf(value) as { constructor?: { name?: unknown } } | null
  const name = prototype?.constructor?.name
  return typeof name === 'string' && name ? name : 'Object'
}

function wholeText(value: unknown, most: number): string {
  if (typeof value === 'string') return quoted(value, most)
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value === 'function') return `ƒ ${value.name}()`
  if (typeof value !== 'object' || !value) return Object.is(value, -0) ? '-0' : String(value)
  if (value instanceof Note) return value.text
  if (value instanceof Date) return Number.isNaN(+value) ? 'Invalid Date' : value.toISOString()
  if (value instanceof RegExp || value instanceof URL) return String(value).slice(0, most)
  if (value instanceof Error) return `${value.name}: ${value.message}`.slice(0, LONGEST_STRING)
  if (value instanceof Element) return `<${value.localName}>`
  if (isHandle(value)) return 'handle'
  return Object.hasOwn(value, '$$typeof') ? 'React element' : className(value)
}

function outline(value: object, { size, isList }: Members): string {
  if (Array.isArray(value)) return size ? `[${counted(size, 'item')}]` : '[]'
  if (isPlain(value)) return size ? '{…}' : '{}'
  return isList || value instanceof Map ? `${className(value)}(${size})` : className(value)
}

function shortText(value: unknown): string {
  const members = value instanceof Error ? undefined : membersOf(value)
  return members ? outline(value as object, members) : wholeText(value, 32)
}

function preview(value: object, members: Members): string {
  if (members.isList || !members.size || value instanceof Map) return outline(value, members)
  const parts: string[] = []
  for (let length = 0; parts.length < members.size && length < LONGEST_PREVIEW;) {
    const key = members.keyAt(parts.length)
    parts.push(`${keyText(key)}: ${shortText(members.get(key))}`)
    length += parts.at(-1)!.length
  }
  const rest = members.size - parts.length
  if (rest) parts.push(more(rest))
  return `${isPlain(value) ? '' : `${className(value)} `}{ ${parts.join(', ')} }`
}

export function valueText(value: unknown): ValueText {
  if (value === ABSENT) return { text: 'nothing', kind: 'undefined' }
  try {
    if (value instanceof Error) return { text: wholeText(value, 0), kind: 'error' }
    const members = membersOf(value)
    const text = members ? preview(value as object, members) : wholeText(value, LONGEST_STRING)
    if (value instanceof Note) return { text, kind: `note ${value.tone}` }
    return { text, kind: value === null ? 'undefined' : typeof value }
  } catch {
    return { text: 'unreadable', kind: 'note quiet' }
  }
}

/** A value with what is nested in it, for as far as `room` characters go. */
export function fullText(value: unknown, room = 2000, depth = 4): string {
  const members = value instanceof Error ? undefined : membersOf(value)
  if (typeof value === 'string') return quoted(value, Math.max(room, 32))
  if (!members?.size || !depth) return valueText(value).text
  const parts: string[] = []
  for (let left = room; parts.length < members.size && left > 0; left -= parts.at(-1)!.length + 2) {
    const key = members.keyAt(parts.length)
    const text = fullText(members.get(key), left / 2, depth - 1)
    parts.push(members.isList ? text : `${keyText(key)}: ${text}`)
  }
  if (parts.length < members.size) parts.push(more(members.size - parts.length))
  const kind = Array.isArray(value) || isPlain(value) ? '' : `${className(value as object)} `
  return kind + (members.isList ? `[${parts.join(', ')}]` : `{ ${parts.join(', ')} }`)
}

export function keyText(key: unknown): string {
  return typeof key === 'string' && key ? key.slice(0, 100) : shortText(key)
}

export function stepText(key: unknown): string {
  const isName = typeof key === 'string' && /^[\p{L}_$][\p{L}\d_$]{0,99}$/u.test(key)
  return isName ? `.${key}` : `[${shortText(key)}]`
}

/** A path as code would have it: `todos.items[3].done`. */
export function pathText(store: string, path: readonly unknown[]): string {
  return store + path.map(stepText).join('')
}
