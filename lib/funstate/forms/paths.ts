import { isObject, readKey } from '../values/container.js'
import type { FormIssue } from './types.js'

/** The keys that lead from a form's values to one of their parts. */
export type Path = readonly unknown[]

/** A message about the field at `path`. */
export interface FieldError {
  readonly path: Path
  readonly message: string
}

export function toFieldError({ path, message }: FormIssue): FieldError {
  const steps = typeof path === 'string' ? path.match(/[^.[\]]+/g) : path
  // ArkType's paths are of a subclass of Array, which `map` would try to construct.
  return { path: [...(steps ?? [])].map((step) => (isObject(step) ? step.key : step)), message }
}

export function nameOf(path: Path): string {
  return path.map(String).join('.')
}

/** Stands for a path in a Map. Unlike a name, it tells the key `'a.b'` from `b` within `a`. */
export function keyOf(path: Path): string {
  return path.reduce<string>((key, step) => `${key}${String(step)}\0`, '')
}

/** The keys of a path and of each of its ancestors, innermost first. */
export function keysUpFrom(path: Path): string[] {
  return [keyOf(path), ...(path.length ? keysUpFrom(path.slice(0, -1)) : [])]
}

export function valueAt(values: unknown, path: Path): unknown {
  return path.reduce(readKey, values)
}
