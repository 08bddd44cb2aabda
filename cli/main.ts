import { CommanderError } from 'commander'
import { Cancelled, CliError, exitCodes, messageOf, systemCode } from './errors.js'
import { createProgram } from './program.js'

/** Runs one command line and gives its exit code. Only a bug in funlens shows a stack trace. */
export async function main(args: string[]): Promise<number> {
  try {
    await createProgram().parseAsync(args, { from: 'user' })
    return exitCodes.done
  } catch (error) {
    // Commander has printed its own help or complaint by now.
    if (error instanceof CommanderError) return error.exitCode ? exitCodes.usage : exitCodes.done
    if (!(error instanceof CliError) && !systemCode(error)) throw error

    const { print, printError } = await import('./terminal/output.js')
    if (error instanceof Cancelled) print(error.message)
    else printError(messageOf(error))
    return error instanceof CliError ? error.exitCode : exitCodes.failed
  }
}
