/** What an error says, for use inside another message. */
export function messageOf(error: unknown): string {
  const { message } = Object(error) as { message?: unknown }
  return (typeof message === 'string' ? message : String(error)).replace(/^funlens: /, '')
}
