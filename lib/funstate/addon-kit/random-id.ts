/** Tells one tab or connection from another. `crypto.randomUUID` is missing on plain HTTP. */
export function randomId(): string {
  return Math.random().toString(36).slice(2)
}
