import { Option, type Command } from 'commander'
import {
  withExamples,
  withProjectFlag,
  withWriteFlags,
  type WriteFlags,
} from '../pipeline/flags.js'
import type { AddFlags } from './add.js'
import type { BuildFlags } from './build/command.js'
import type { CheckFlags } from './check/command.js'
import type { ConfirmFlags } from './confirm.js'
import type { ExportFlags } from './export/command.js'
import type { ExtractFlags } from './extract/command.js'
import { FORMATS } from './import/formats.js'
import type { ImportFlags } from './import/options.js'
import type { MigrateFlags } from './migrate/command.js'

/** The write flags of a command whose `--overwrite` is about messages, and not whole files. */
function withMessageFlags(command: Command): Command {
  const overwrite = withWriteFlags(command).options.find(({ long }) => long === '--overwrite')!
  overwrite.description = 'replace messages that are there already'
  return command
}

function registerAdd(add: Command): void {
  const translation = add
    .command('translation')
    .description('add a message to a catalogue')
    .argument('[key]', 'its key, such as cart.items')
    .argument('[message]', 'its text, in ICU MessageFormat')
    .option('--locale <tag>', 'the catalogue to add it to (default: the source locale)')
    .option('--comment <text>', 'a comment for translators; an existing key needs no message')
  withExamples(
    withMessageFlags(translation),
    "add translation cart.items '{count, plural, one {# item} other {# items}}'",
    "add translation cart.title 'Warenkorb' --locale de",
    "add translation cart.title --comment 'A heading, 20 letters at most'",
  ).action(async (key: string | undefined, message: string | undefined, flags: AddFlags) =>
    (await import('./add.js')).addTranslationCommand(key, message, flags),
  )

  const locale = add
    .command('locale')
    .description('add a language to translate into')
    .argument('[tag]', 'its tag, such as de or pt-BR')
  withExamples(withWriteFlags(locale), 'add locale pt-BR').action(
    async (tag: string | undefined, flags: AddFlags) =>
      (await import('./add.js')).addLocaleCommand(tag, flags),
  )
}

function registerBuildAndCheck(i18n: Command): void {
  const build = i18n
    .command('build')
    .description('compile the catalogues to typed modules')
    .argument('[command...]', 'with --watch and after --, a command to run until it ends')
    .option('--watch', 'build again whenever a catalogue changes')
  withExamples(withWriteFlags(build), 'i18n build', 'i18n build --watch -- vite').action(
    async (command: string[], flags: BuildFlags) =>
      (await import('./build/command.js')).buildCommand(command, flags),
  )

  const check = i18n
    .command('check')
    .description('find broken, missing, outdated and unused messages')
    .option('--strict', 'fail on warnings too')
    .option('--json', 'print every problem and the coverage as JSON')
  withExamples(withProjectFlag(check), 'i18n check', 'i18n check --strict').action(
    async (flags: CheckFlags) => (await import('./check/command.js')).checkCommand(flags),
  )
}

function registerConfirm(i18n: Command): void {
  const confirm = i18n
    .command('confirm')
    .description('say that outdated translations still fit their changed source')
    .argument('[keys...]', 'keys or groups (default: all of the locale)')
    .option('--locale <tag>', 'the one locale to confirm (default: all)')
  withExamples(
    withWriteFlags(confirm),
    'i18n confirm cart.title',
    'i18n confirm --locale de',
  ).action(async (keys: string[], flags: ConfirmFlags) =>
    (await import('./confirm.js')).confirmCommand(keys, flags),
  )
}

function registerMigrate(i18n: Command): void {
  const migrate = i18n
    .command('migrate')
    .description('rewrite react-i18next and i18next calls, after an import')
    .argument('[paths...]', 'files or folders (default: the whole project)')
    .option('--options <json>', 'the options of i18next’s init (default: read from the code)')
    .option('--default-namespace <names>', 'namespaces that were imported with no prefix, or none')
  withExamples(withWriteFlags(migrate), 'i18n migrate --dry-run', 'i18n migrate src/cart').action(
    async (paths: string[], flags: MigrateFlags) =>
      (await import('./migrate/command.js')).migrateCommand(paths, flags),
  )
}

function registerImportAndExport(i18n: Command): void {
  const formats = Object.keys(FORMATS)
  const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value]
  const importer = i18n
    .command('import')
    .description('bring in messages from other libraries’ JSON, PO and CSV files')
    .argument('<files...>', 'files, or folders of them')
    .addOption(new Option('--format <name>', 'their format (default: detected)').choices(formats))
    .option('--locale <tag>', 'the locale of files that name none, or <name>=<tag>', repeated)
    .option('--encoding <name>', 'the code page of files that are not Unicode')
    .option('--placeholders <syntaxes>', 'such as printf,dollar-brace, or none (default: detected)')
    .option('--default-namespace <names>', 'namespaces whose keys get no prefix, or none')
    .option('--plural <keys>', 'keys to read as plurals; * stands for any text', repeated)
    .option('--not-plural <keys>', 'keys that only look like plurals', repeated)
    .option(
      '--separate-count <keys>',
      'plurals whose count is none of their placeholders',
      repeated,
    )
    .option('--context <names>', 'i18next contexts beside genders, or none')
    .option('--keep-stale', 'add the messages that only translations have to the source')
    .option('--verbose', 'list every note and guess')
  withExamples(
    withMessageFlags(importer),
    'i18n import public/locales',
    'i18n import translations.csv --encoding windows-1252 --overwrite',
  ).action(async (files: string[], flags: ImportFlags) =>
    (await import('./import/command.js')).importCommand(files, flags),
  )

  const exporter = i18n
    .command('export')
    .description('write a CSV or PO file for translators')
    .argument('<file>', 'a .csv (every locale), a .po (one locale) or a .pot (a template)')
    .option(
      '--locale <tag>',
      'the one locale to export (default: the one that the file is named for)',
    )
  withExamples(withWriteFlags(exporter), 'i18n export all.csv', 'i18n export de.po').action(
    async (file: string, flags: ExportFlags) =>
      (await import('./export/command.js')).exportCommand(file, flags),
  )
}

function registerExtractAndRename(i18n: Command): void {
  const extract = i18n
    .command('extract')
    .description('move the text that is written in JSX into the catalogue')
    .argument('[paths...]', 'files or folders (default: the whole project)')
    .option('--check', 'only list hard-coded text, and fail if there is any')
  withExamples(withWriteFlags(extract), 'i18n extract src/cart', 'i18n extract --check').action(
    async (paths: string[], flags: ExtractFlags) =>
      (await import('./extract/command.js')).extractCommand(paths, flags),
  )

  const rename = i18n
    .command('rename')
    .description('rename a key or a group, in every catalogue and in the code')
    .argument('<from>', 'a key or a group, such as cart.title or cart')
    .argument('<to>', 'its new name')
  withExamples(withWriteFlags(rename), 'i18n rename cart.title cart.heading').action(
    async (from: string, to: string, flags: WriteFlags) =>
      (await import('./rename/command.js')).renameCommand(from, to, flags),
  )
}

/** Declares the translation commands. Each loads its code only when it runs. */
export function registerI18nCommands(program: Command, add: Command): void {
  const i18n = program.command('i18n').description('build, check, import and export translations')
  withExamples(i18n, 'i18n check')
  registerAdd(add)
  registerBuildAndCheck(i18n)
  registerConfirm(i18n)
  registerImportAndExport(i18n)
  registerMigrate(i18n)
  registerExtractAndRename(i18n)
}
