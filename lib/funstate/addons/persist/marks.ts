// What a stored text says of where it came from. A page can then tell a text that follows its own
// last save from one that was written without it.
import type { Age } from '../../addon-kit/data-age.js'
import { fieldOf } from '../../addon-kit/data/shapes.js'
import {
  isVector,
  isWithin,
  shortened,
  union,
  type Vector,
} from '../../addon-kit/version-vector.js'
import { isPlain } from '../../internal.js'

export interface Marks {
  /** The saves that are in the value. */
  readonly seen: Vector
  /** For each channel of `syncTabs`, the edits that are in it. */
  readonly heard: ReadonlyMap<string, Vector>
}

const MOST_CHANNELS = 8

/** To the tabs of a channel, the save of a page that is not on it is one more edit. */
export function heardOn({ seen, heard }: Marks, channel: string): Vector {
  return heard.get(channel) ?? seen
}

export function oneSave(writer: string, time: number): Marks {
  return { seen: new Map([[writer, time]]), heard: new Map() }
}

export function joinMarks(a: Marks, b: Marks): Marks {
  const channels = [...a.heard.keys(), ...b.heard.keys()]
  return {
    seen: union(a.seen, b.seen),
    heard: new Map(channels.map((name) => [name, union(heardOn(a, name), heardOn(b, name))])),
  }
}

/** `marks` in a bounded size, with these channels' edits in place of what it says of them. */
export function withHeard(marks: Marks, own: ReadonlyMap<string, Vector>): Marks {
  const others = [...marks.heard].filter(([name]) => !own.has(name)).slice(0, MOST_CHANNELS)
  return {
    seen: shortened(marks.seen),
    heard: new Map([...own, ...others].map(([name, vector]) => [name, shortened(vector)])),
  }
}

export function hasAllOf(marks: Marks, seen: Vector, heard: Marks['heard']): boolean {
  return (
    isWithin(seen, marks.seen) &&
    [...heard].every(([name, vector]) => isWithin(vector, heardOn(marks, name)))
  )
}

/** The fields of an envelope. */
export function printMarks({ seen, heard }: Marks, { since, wiped }: Age): object {
  const channels = [...heard].map(([name, vector]) => [name, Object.fromEntries(vector)] as const)
  return {
    seen: Object.fromEntries(seen),
    heard: heard.size ? Object.fromEntries(channels) : undefined,
    since,
    wiped: wiped || undefined,
  }
}

function readVector(json: unknown): Vector | undefined {
  const vector = isPlain(json) && new Map(Object.entries(json))
  return isVector(vector) ? vector : undefined
}

/** Nothing for an envelope without marks, as earlier releases of funlens write it. */
export function readMarks(envelope: unknown): (Marks & Age) | undefined {
  const seen = readVector(fieldOf(envelope, 'seen'))
  if (!seen || !fieldOf(envelope, 'funlens')) return undefined
  const heard = new Map<string, Vector>()
  for (const [name, json] of Object.entries(fieldOf(envelope, 'heard') ?? {})) {
    heard.set(name, readVector(json) ?? seen)
  }
  const time = (name: string): number => Number(fieldOf(envelope, name)) || 0
  return { seen, heard, since: time('since'), wiped: time('wiped') }
}
