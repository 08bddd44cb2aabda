import { pathText } from '../../addon-kit/data/path-text.js'
import { builtInName } from '../../addon-kit/data/shapes.js'
import { isPlain, mayBeDevelopment } from '../../internal.js'

const NAMES: Record<string, string> = { Array: 'list', Object: 'record' }

function kindName(value: unknown): string {
  const name = builtInName(value)
  return NAMES[name] ?? (typeof value === 'object' ? name : typeof value)
}

function warn(key: string, stored: unknown, defaults: unknown, path: string[] = []): void {
  if (isPlain(stored) && isPlain(defaults)) {
    for (const name of Object.keys(defaults))
      warn(key, stored[name], defaults[name], [...path, name])
    return
  }
  // `null` and `undefined` stand for "none yet" of any kind.
  if ([stored, defaults].some((value) => value === null || value === undefined)) return
  if (kindName(stored) === kindName(defaults)) return
  console.warn(
    `funlens: in the stored "${key}", ${pathText(path)} is a ${kindName(stored)}, and its default ` +
      `is a ${kindName(defaults)}. If its type has changed, raise version and pass migrate.`,
  )
}

/** Warns of each loaded value that is of another kind than its default. Only in development. */
export const warnOfOtherKinds =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? warn : undefined
