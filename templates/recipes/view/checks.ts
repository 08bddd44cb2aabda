// A check is any type guard. Each value passes one before it reaches a component or the store.
export type Check<T> = (value: unknown) => value is T

export const isText = (value: unknown): value is string => typeof value === 'string'

export const isNumber = (value: unknown): value is number => Number.isFinite(value)

export const isFlag = (value: unknown): value is boolean => typeof value === 'boolean'

/** For a prop that takes an `$action`. */
export const isAction = (value: unknown): value is () => void => typeof value === 'function'

const safeSchemes = ['https:', 'http:', 'mailto:', 'tel:']

/** For `href` and `src`, where `isText` would let in a `javascript:` URL. */
export function isUrl(value: unknown): value is string {
  if (!isText(value)) return false
  try {
    const { protocol } = new URL(value, 'https://relative.invalid')
    // React Native's own `URL` takes `intent:…` for a relative one, so the text is asked too.
    const written = /^[a-z][a-z\d+.-]*:/i.exec(value.trim())?.[0].toLowerCase()
    return [protocol, written ?? protocol].every((scheme) => safeSchemes.includes(scheme))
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
