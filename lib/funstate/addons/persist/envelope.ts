// The stored text. Every later release must open it: see test/fixtures/persist.
import { removedDefaults, withDefaults, type Keys } from '../../addon-kit/data/defaults.js'
import { fieldOf, isList } from '../../addon-kit/data/shapes.js'
import { decode, encode } from '../../addon-kit/data/tagged-json.js'
import { judge, ValidationError, type Validator } from '../../addon-kit/schema.js'
import { isPlain } from '../../internal.js'
import { settled, type Task } from './eagerly.js'
import { failure, PersistError, type PersistFailure } from './persist-error.js'
import { withStripped } from './stripped-fields.js'
import { predecessorOf, takeOverFrom, type Predecessor } from './take-over.js'

/** The version of the envelope itself, which is no business of the app's. */
const FORMAT = 1

export interface Rules {
  readonly key: string
  readonly version: number
  readonly migrate: ((saved: unknown, fromVersion: number) => unknown) | undefined
  readonly schema: Validator<never> | undefined
  readonly takeOver: Predecessor | undefined
}

export interface Opened {
  readonly value: unknown
  readonly wasMigrated: boolean
  /** The value before the schema saw it, with any fields that only another release knows. */
  readonly raw: unknown
  /** The defaults that the user removed, among them any that only another release has. */
  readonly removed: readonly Keys[]
}

function isAbsent(value: unknown, path: Keys): boolean {
  const parent = path.slice(0, -1).reduce(fieldOf, value)
  return isPlain(parent) && !Object.hasOwn(parent, path.at(-1)!)
}

/** The text for `value`, which keeps what the text that was opened `last` holds for other releases. */
export function seal(
  value: unknown,
  defaults: unknown,
  { version }: Rules,
  last: Opened | undefined,
  marks?: object,
): string {
  const whole = last ? withStripped(value, last.value, last.raw) : value
  const carried = last?.removed.filter((path) => isAbsent(whole, path) && isForeign(path)) ?? []
  const removed = [...removedDefaults(value, defaults), ...carried]
  return JSON.stringify({ funlens: FORMAT, version, removed, ...marks, state: encode(whole) })

  function isForeign(path: Keys): boolean {
    const parent = path.slice(0, -1).reduce(fieldOf, defaults)
    return !isPlain(parent) || !Object.hasOwn(parent, path.at(-1)!)
  }
}

/** The JSON of a stored text, or else the error of parsing it, which `open` reports. */
export function parse(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    return error
  }
}

function isPaths(value: unknown): value is Keys[] {
  return isList(value) && value.every(isList)
}

function unwrap(
  envelope: unknown,
  { key, version, takeOver }: Rules,
): { read(): unknown; from: number; removed: Keys[] } {
  if (envelope instanceof Error) throw envelope
  const [format, from, removed, json] = ['funlens', 'version', 'removed', 'state'].map((name) =>
    fieldOf(envelope, name),
  )
  if (typeof format !== 'number') {
    const library = predecessorOf(envelope)
    if (library && library === takeOver) {
      const { value, from } = takeOverFrom(library, envelope, version)
      return { read: () => value, from, removed: [] }
    }
    const advice = library
      ? `If ${library} wrote it, pass takeOver: '${library}'`
      : 'Choose another key'
    throw new PersistError('foreign', key, `it has no format number. ${advice}.`)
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
  return { read: () => decode(json), from, removed }
}

/** The state in a parsed text: migrated, with new defaults, and checked. Else a `PersistError`. */
export function* open(envelope: unknown, defaults: unknown, rules: Rules): Task<Opened> {
  const { key, version, migrate, schema } = rules
  let reason: PersistFailure = 'corrupt'
  try {
    const contents = unwrap(envelope, rules)
    const { from, removed } = contents
    if (from > version) {
      throw new PersistError('newer', key, `it has version ${from}, and this app has ${version}.`)
    }
    let value = contents.read()

    reason = 'migrate'
    const wasMigrated = from < version
    if (wasMigrated) {
      if (!migrate) throw new Error(`pass migrate, to take it from version ${from} to ${version}.`)
      const saved = value
      value = yield* settled(migrate(saved, from))
      if (value === undefined && saved !== undefined) throw new Error('migrate returned nothing.')
    }
    value = withDefaults(value, defaults, removed)

    reason = 'invalid'
    const verdict = schema ? yield* settled(judge(schema, value)) : { value }
    if (verdict.issues) throw new ValidationError(verdict.issues)
    // No release that is still at work needs what an earlier version had.
    return wasMigrated
      ? { value: verdict.value, wasMigrated, raw: verdict.value, removed: [] }
      : { value: verdict.value, wasMigrated, raw: value, removed }
  } catch (error) {
    throw failure(reason, key, error)
  }
}
