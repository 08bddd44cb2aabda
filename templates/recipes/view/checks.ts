// A check is any type guard. Each value passes one before it reaches a component or the store.
export type Check<T> = (value: unknown) => value is T

export const isText = (value: unknown): value is string => typeof value === 'string'

export const isNumber = (value: unknown): value is number => Number.isFinite(value)

export const isFlag = (value: unknown): value is boolean => typeof value === 'boolean'

/** For a prop that takes an `$action`. */
export const isAction = (value: unknown): value is () => void => typeof value === 'function'

/** For `href` and `src`, where `isText` would let in a `javascript:` URL. */
export function isUrl(value: unknown): value is string {
  if (!isText(value)) return false
  try {
    const { protocol } = new URL(value, 'https://relative.invalid')
    return ['https:', 'http:', 'mailto:', 'tel:'].includes(protocol)
  } catch {
    return false
  }
}

export function oneOf<const T>(...options: T[]): Check<T> {
  return (value): value is T => options.includes(value as T)
}

export function optional<T>(check: Check<T>): Check<T | undefined> {
  return (value): value is T | undefined => value === undefined || check(value)
}
