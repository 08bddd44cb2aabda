import { isObject, isPlain } from '../values/container.js'
import { isCopy, sameData } from './same-data.js'

const isText = (value: unknown): boolean =>
  typeof value === 'string' && !/^\d{4}-\d\d-\d\dT/.test(value)

/** Numbers, flags, dates and blanks: what a server changes in a row that is still the same one. */
const isDetail = (value: unknown): boolean =>
  value instanceof Date || !(isObject(value) || isText(value))

/**
 * Whether `later` is the removed row `earlier`, fetched again, and not another that has taken its
 * id: it is a copy, or has the same text and differs in details such as a time stamp.
 */
export function isRefetched(earlier: unknown, later: unknown): boolean {
  if (isCopy(earlier, later)) return true
  if (!isPlain(earlier) || !isPlain(later)) return false
  const keys = Object.keys({ ...earlier, ...later })
  const isAlike = (key: string): boolean =>
    sameData(earlier[key], later[key], true) || (isDetail(earlier[key]) && isDetail(later[key]))
  return keys.some((key) => key !== 'id' && later[key] && isText(later[key])) && keys.every(isAlike)
}
