// The stored text. Every later release must open it: see test/fixtures/persist.
import { fieldOf, isList } from '../data/shapes.js'
import { decode, encode } from '../data/tagged-json.js'
import { judge, ValidationError, type Validator } from '../schema.js'
import { removedDefaults, withDefaults, type Keys } from './defaults.js'
import { settled, type Task } from './eagerly.js'
import { failure, PersistError, type PersistFailure } from './persist-error.js'

/** The version of the envelope itself, which is no business of the app's. */
const FORMAT = 1

export interface Rules {
  readonly key: string
  readonly version: number
  readonly migrate: ((saved: unknown, fromVersion: number) => unknown) | undefined
  readonly schema: Validator<never> | undefined
}

export interface Opened {
  readonly value: unknown
  readonly wasMigrated: boolean
}

export function seal(value: unknown, defaults: unknown, version: number): string {
  const removed = removedDefaults(value, defaults)
  return JSON.stringify({ funlens: FORMAT, version, removed, state: encode(value) })
}

function isPaths(value: unknown): value is Keys[] {
  return isList(value) && value.every(isList)
}

/** The state that `text` holds: migrated, with new defaults, and checked. Else a `PersistError`. */
export function* open(text: string, defaults: unknown, rules: Rules): Task<Opened> {
  const { key, version, migrate, schema } = rules
  let reason: PersistFailure = 'corrupt'
  try {
    const envelope: unknown = JSON.parse(text)
    const [format, from, removed, json] = ['funlens', 'version', 'removed', 'state'].map((name) =>
      fieldOf(envelope, name),
    )
    if (typeof format !== 'number') {
      throw new PersistError('foreign', key, 'it has no format number. Choose another key.')
    }
    if (format > FORMAT) {
      throw new PersistError(
        'newer',
        key,
        `it has format ${format}, and this funlens reads ${FORMAT}.`,
      )
    }
    if (typeof from !== 'number' || !isPaths(removed) || json === undefined) {
      throw new Error('a part of its envelope is missing.')
    }
    if (from > version) {
      throw new PersistError('newer', key, `it has version ${from}, and this app has ${version}.`)
    }
    let value = decode(json)

    reason = 'migrate'
    if (from < version) {
      if (!migrate) throw new Error(`pass migrate, to take it from version ${from} to ${version}.`)
      const saved = value
      value = yield* settled(migrate(saved, from))
      if (value === undefined && saved !== undefined) throw new Error('migrate returned nothing.')
    }
    value = withDefaults(value, defaults, removed)

    reason = 'invalid'
    const verdict = schema ? yield* settled(judge(schema, value)) : { value }
    if (verdict.issues) throw new ValidationError(verdict.issues)
    return { value: verdict.value, wasMigrated: from < version }
  } catch (error) {
    throw failure(reason, key, error)
  }
}
