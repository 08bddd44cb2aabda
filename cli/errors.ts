export const exitCodes = { done: 0, failed: 1, usage: 2, cancelled: 130 } as const

/** A failure that the user can act on. It is printed as it stands, with no stack trace. */
export class CliError extends Error {
  readonly exitCode: number = exitCodes.failed
}

/** The command line itself is wrong or incomplete. */
export class UsageError extends CliError {
  override readonly exitCode = exitCodes.usage
}

export class Cancelled extends CliError {
  override readonly exitCode = exitCodes.cancelled

  constructor() {
    super('Cancelled. Nothing was written.')
  }
}

/** The code of an error from the operating system, such as `ENOENT`. */
export function systemCode(error: unknown): string | undefined {
  return error instanceof Error && 'syscall' in error
    ? (error as NodeJS.ErrnoException).code
    : undefined
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
