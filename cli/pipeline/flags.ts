import type { Command } from 'commander'

export interface ProjectFlags {
  cwd?: string
  yes?: boolean
}

export interface WriteFlags extends ProjectFlags {
  dryRun?: boolean
  overwrite?: boolean
  /** False after `--no-install`. */
  install?: boolean
}

export function withProjectFlag(command: Command): Command {
  return command.option('--cwd <dir>', 'run as if started in this folder')
}

/** The flags of every command that writes. `installs` is for one that may add a dependency. */
export function withWriteFlags(command: Command, { installs = false } = {}): Command {
  withProjectFlag(command)
    .option('-y, --yes', 'ask nothing, and take the defaults')
    .option('--dry-run', 'show the diff, and write nothing')
    .option('--overwrite', 'replace files that are in the way')
  return installs ? command.option('--no-install', 'do not run the package manager') : command
}

/** Ends a command's help with examples, given without the leading `funlens`. */
export function withExamples(command: Command, ...examples: string[]): Command {
  const heading = examples.length > 1 ? 'Examples' : 'Example'
  const lines = examples.map((example) => `  funlens ${example}`)
  return command.addHelpText('after', `\n${heading}:\n${lines.join('\n')}`)
}
