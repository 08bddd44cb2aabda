// Structured clone keeps an error's message and stack, and drops a name or fields of its own.

export type PackedError =
  | { readonly thrown: unknown }
  | {
      readonly error: Error
      readonly fields: Record<string, unknown>
      readonly cause?: PackedError
    }

const MOST_CAUSES = 8

function isCloneable(value: unknown): boolean {
  try {
    structuredClone(value)
    return true
  } catch {
    return false
  }
}

export function packError(thrown: unknown, depth = 0): PackedError {
  if (!(thrown instanceof Error)) return { thrown: isCloneable(thrown) ? thrown : String(thrown) }
  const { name, message, stack, cause } = thrown
  const own = Object.entries(thrown).filter(([key, value]) => key !== 'cause' && isCloneable(value))
  const Kind = [TypeError, RangeError, SyntaxError].find((kind) => thrown instanceof kind) ?? Error
  return {
    error: new Kind(message),
    fields: { ...Object.fromEntries(own), name, stack },
    cause: cause !== undefined && depth < MOST_CAUSES ? packError(cause, depth + 1) : undefined,
  }
}

export function unpackError(packed: PackedError): unknown {
  if ('thrown' in packed) return packed.thrown
  const { error, fields, cause } = packed
  return Object.assign(error, fields, cause && { cause: unpackError(cause) })
}
