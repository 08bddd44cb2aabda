/** Whether it is an object of no class, from any realm. */
export function isPlain(value: unknown): value is Record<PropertyKey, unknown> {
  if (typeof value !== 'object' || !value) return false
  return !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype)
}
