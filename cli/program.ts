import { Command } from 'commander'
import { registerAddCommands } from './commands/add.js'
import type { InitFlags } from './commands/init.js'
import { registerI18nCommands } from './i18n/commands.js'
import { ownPackage } from './own-package.js'
import { withExamples, withProjectFlag, withWriteFlags } from './pipeline/flags.js'
import type { ProjectFlags, WriteFlags } from './pipeline/flags.js'

/** Declares the commands. Each loads its code only when it runs, which keeps `--help` quick. */
export function createProgram(): Command {
  const program = new Command('funlens')
    .description('Scaffold typed stores, hooks, events and translations into a React project.')
    .version(ownPackage().manifest.version)
    .showHelpAfterError('Add --help to see the arguments, the flags and an example.')
    .exitOverride()
  withExamples(program, 'create my-app', 'init --locales en,de', 'add store todos')

  const create = program
    .command('create')
    .description('make a new Vite + React app, wired and working')
    .argument('[dir]', 'a folder that is new or empty')
  withExamples(withWriteFlags(create, { installs: true }), 'create my-app').action(
    async (dir: string | undefined, flags: WriteFlags) =>
      (await import('./commands/create.js')).create(dir, flags),
  )

  const init = program
    .command('init')
    .description('set up an existing project')
    .option('--locales <tags>', 'its languages, beginning with the one that you write in')
    .option('--no-locales', 'set up no translations')
  withExamples(withWriteFlags(init, { installs: true }), 'init --locales en,de').action(
    async (flags: InitFlags) => (await import('./commands/init.js')).init(flags),
  )

  const add = program.command('add').description('add a store, a hook, a translation and more')
  registerAddCommands(withExamples(add, 'add store todos', 'add hook useTodos --store todos'))
  registerI18nCommands(program, add)

  const info = program.command('info').description('print what funlens detects in this project')
  withExamples(withProjectFlag(info), 'info --cwd apps/web').action(async (flags: ProjectFlags) =>
    (await import('./commands/info.js')).info(flags),
  )

  return program
}
