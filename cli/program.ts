import { Command } from 'commander'
import { registerI18nCommands } from './i18n/commands.js'
import { ownPackage } from './own-package.js'
import { withExamples, withProjectFlag, type ProjectFlags } from './pipeline/flags.js'

/** Declares the commands. Each loads its code only when it runs, which keeps `--help` quick. */
export function createProgram(): Command {
  const program = new Command('funlens')
    .description('Scaffold typed stores, hooks, events and translations into a React project.')
    .version(ownPackage().manifest.version)
    .exitOverride()

  const add = program.command('add').description('add something to the project')
  registerI18nCommands(program, add)

  const info = program.command('info').description('print what funlens detected in this project')
  withExamples(withProjectFlag(info), 'info --cwd apps/web').action(async (flags: ProjectFlags) =>
    (await import('./commands/info.js')).info(flags),
  )

  return program
}
