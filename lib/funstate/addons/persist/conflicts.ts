// What merges had to drop. It is kept under `<key>.conflicts`, as a list of `{ time, path, value }`.
import { pathText } from '../../addon-kit/data/path-text.js'
import { builtInName, isList, kindOf } from '../../addon-kit/data/shapes.js'
import { encode } from '../../addon-kit/data/tagged-json.js'
import type { PathStep } from '../../index.js'
import { isObject } from '../../internal.js'
import { parse } from './envelope.js'
import { PersistError } from './persist-error.js'

export interface Conflict {
  readonly path: readonly PathStep[]
  readonly lost: unknown
}

/** Earlier conflicts are kept while the list is shorter than this. New ones always are. */
const MOST_CHARACTERS = 100_000
const MOST_NAMED = 3

/** Text and containers hold work. Of two numbers, booleans or dates, the later simply wins. */
export function holdsWork(value: unknown): boolean {
  return isObject(value) ? builtInName(value) !== 'Date' : typeof value === 'string' && value !== ''
}

export function conflictError(key: string, conflicts: readonly Conflict[]): PersistError {
  const paths = conflicts.slice(0, MOST_NAMED).map(({ path }) => pathText(path))
  const more = conflicts.length > MOST_NAMED ? ` and ${conflicts.length - MOST_NAMED} more` : ''
  const message = `${paths.join(', ')}${more}. What was dropped is kept under "${key}.conflicts".`
  return new PersistError('conflict', key, new Error(message, { cause: conflicts }))
}

/** The text of the list `kept`, with `conflicts` at its end. */
export function withConflicts(kept: string | undefined, conflicts: readonly Conflict[]): string {
  const time = new Date().toJSON()
  const texts = conflicts.map(({ path, lost }) => {
    const value = encode(lost, (other) => ({ $type: 'Unstorable', value: kindOf(other) }))
    return JSON.stringify({ time, path: pathText(path), value })
  })
  let room = MOST_CHARACTERS - texts.join().length
  const earlier = parse(kept ?? '[]')
  for (const entry of isList(earlier) ? [...earlier].reverse() : []) {
    const text = JSON.stringify(entry)
    if ((room -= text.length + 1) < 0) break
    texts.unshift(text)
  }
  return `[${texts.join()}]`
}
