import { fieldOf } from '../../addon-kit/data/shapes.js'
import { isPlain } from '../../internal.js'

/** A library whose stored data `persist` can open. */
export type Predecessor = 'zustand' | 'redux-persist'

export interface TakenOver {
  readonly value: unknown
  readonly from: number
}

/** redux-persist's version for an app that gave none. */
const UNVERSIONED = -1

export function checkPredecessor(takeOver: Predecessor | undefined): void {
  if (takeOver === undefined || takeOver === 'zustand' || takeOver === 'redux-persist') return
  throw new TypeError("funlens: takeOver is 'zustand' or 'redux-persist'.")
}

/** Which library wrote this JSON, as far as its shape tells. */
export function predecessorOf(json: unknown): Predecessor | undefined {
  if (typeof fieldOf(json, '_persist') === 'string') return 'redux-persist'
  return fieldOf(json, 'state') === undefined ? undefined : 'zustand'
}

/** The key that the library would have used for the name `key`, if that is another. */
export function formerKey(takeOver: Predecessor | undefined, key: string): string | undefined {
  return takeOver === 'redux-persist' ? `persist:${key}` : undefined
}

/** The state and its version. It is plain JSON, in which `$type` means nothing. */
export function takeOverFrom(library: Predecessor, json: unknown, version: number): TakenOver {
  if (library === 'zustand') {
    const from = fieldOf(json, 'version')
    // zustand migrates only what has a version.
    return { value: fieldOf(json, 'state'), from: typeof from === 'number' ? from : version }
  }
  // Each field is JSON of its own, inside the JSON of the whole.
  const { _persist, ...value } = Object.fromEntries(
    Object.entries(isPlain(json) ? json : {}).map(([name, text]) => [
      name,
      JSON.parse(text as string) as unknown,
    ]),
  )
  const from = Number(fieldOf(_persist, 'version') ?? UNVERSIONED)
  return { value, from: from === UNVERSIONED && !version ? 0 : from }
}
