import { messageOf } from '../../addon-kit/message-of.js'

const PROBLEMS = {
  read: 'could not be read',
  write: 'could not be saved',
  corrupt: 'is corrupt',
  foreign: 'was not written by persist()',
  newer: 'is from a newer version',
  migrate: 'could not be migrated',
  invalid: 'is invalid',
  conflict: 'was changed both here and elsewhere',
}

/**
 * The storage failed (`read`, `write`), a merge had to drop something (`conflict`), or what the
 * storage holds cannot be used (all the others).
 */
export type PersistFailure = keyof typeof PROBLEMS

/**
 * What `persist` reports through `onError` and `error`.
 *
 * @example
 * persist(app, { key: 'app', onError: ({ reason }) => reason === 'write' && warnDiskFull() })
 */
export class PersistError extends Error {
  override readonly name = 'PersistError'
  readonly reason: PersistFailure
  readonly key: string

  constructor(reason: PersistFailure, key: string, cause: unknown) {
    super(`funlens: the stored "${key}" ${PROBLEMS[reason]}: ${messageOf(cause)}`, { cause })
    this.reason = reason
    this.key = key
  }
}

/** `error` as a `PersistError`. One that already is keeps its own reason. */
export function failure(reason: PersistFailure, key: string, error: unknown): PersistError {
  return error instanceof PersistError ? error : new PersistError(reason, key, error)
}
