import { sameData } from '../compare/same-data.js'
import { isPlain, readKey } from '../values/container.js'

/**
 * `saved`, but with what the user has typed since the form was sent, in each field that the save
 * left as it was. `sent` are the forms in which the values went: as typed, and as the schema gave them.
 */
export function keepEdits(saved: unknown, present: unknown, sent: readonly unknown[]): unknown {
  if (present === sent[0]) return saved
  if (sent.some((values) => sameData(values, saved))) return present
  if (!isPlain(saved) || !isPlain(present)) return saved
  const field = (key: string): [string, unknown] => [
    key,
    keepEdits(
      saved[key],
      present[key],
      sent.map((values) => readKey(values, key)),
    ),
  ]
  const fields = Object.keys({ ...saved, ...present }).map(field)
  return Object.fromEntries(fields.filter(([key, value]) => value !== undefined || key in saved))
}
