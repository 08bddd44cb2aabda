import { CliError } from '../errors.js'

/** A catalogue of 20,000 long messages is about 4 MB. */
const LARGEST_FILE_MB = 64

export const DEEPEST_GROUP = 32
const LONGEST_KEY = 10_000

export function assertSize(path: string, bytes: number): void {
  if (bytes <= LARGEST_FILE_MB * 2 ** 20) return
  throw new CliError(`${path} is larger than the limit of ${LARGEST_FILE_MB} MB.`)
}

/** Why a key cannot be used, if it cannot. */
export function faultOfKey(key: string): string | undefined {
  if (!key) return 'has an empty key.'
  if (key.length > LONGEST_KEY) return `has a key longer than ${LONGEST_KEY} characters.`
  // Dots make groups in `d`, except those of a sentence, which a space follows.
  const groups = /^(?:[^\s.]+\.)*/.exec(key)![0].split('.').length - 1
  return groups > DEEPEST_GROUP ? `is more than ${DEEPEST_GROUP} groups deep.` : undefined
}
