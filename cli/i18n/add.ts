import { GROUP } from '../../lib/i18n/dictionary.js'
import { CliError, UsageError } from '../errors.js'
import type { WriteFlags } from '../pipeline/flags.js'
import { runPipeline } from '../pipeline/run.js'
import { funlensCommand } from '../project/package-manager.js'
import type { Plan } from '../project/plan.js'
import { mismatch } from './build/arguments.js'
import { compileSource, tryCompile } from './build/compile.js'
import { planBuild } from './build/generate.js'
import type { Catalogue } from './catalogue/catalogue.js'
import { readComments, writeComments } from './catalogue/comments.js'
import {
  assertLocale,
  fileOf,
  openFolder,
  readCatalogue,
  type LocaleFolder,
} from './catalogue/folder.js'
import { recordSources } from './catalogue/source-records.js'
import { writeMessages } from './catalogue/write-messages.js'
import { faultOfKey } from './limits.js'
import { parseLocale } from './locale-tag.js'
import { formatRemark } from './problem.js'

export interface AddFlags extends WriteFlags {
  locale?: string
  comment?: string
}

interface NewTranslation {
  key: string
  message: string
  /** The source locale if missing. */
  locale?: string
  overwrite?: boolean
}

function checkKey(key: string): void {
  const fault = faultOfKey(key)
  if (fault) throw new UsageError(`The message ${fault}`)
}

/** A translation must have a source message, and take no arguments that it lacks. */
function checkMessage(plan: Plan, folder: LocaleFolder, translation: NewTranslation): void {
  const { key, message, locale = folder.sourceLocale } = translation
  const refuse = (fault: string): never => {
    throw new CliError(`The ${locale} message for "${key}" ${fault} Nothing was written.`)
  }
  const outcome = tryCompile(message, locale)
  if ('fault' in outcome) return refuse(outcome.fault)
  if (locale === folder.sourceLocale) return

  const source = compileSource(readCatalogue(plan, folder, folder.sourceLocale))
  if (!source.entries.has(key)) {
    throw new CliError(
      `${source.file} has no "${key}" to translate. Add it there first, by leaving out --locale.`,
    )
  }
  const expected = source.signatures.get(key)
  const fault = expected && mismatch(outcome.signature, expected, source.locale)
  if (fault) refuse(fault)
}

/** A name cannot be a message and a group in `d`, so code that reads the group must change. */
function noteHiddenGroup(plan: Plan, key: string, keys: string[]): void {
  const member = keys.find(
    (other) => other.startsWith(`${key}.`) && GROUP.test(other.slice(key.lastIndexOf('.') + 1)),
  )
  if (!member || /\s/.test(key) || keys.includes(key)) return
  const name = member.slice(key.lastIndexOf('.') + 1)
  plan.notes.push(
    `"${key}" was a group in d, and is now a message. Read "${member}" as ['${name}'].`,
  )
}

function assertReplaceable({ file, entries }: Catalogue, key: string, text: string): void {
  const present = entries.get(key)
  if (!present?.text || present.text === text) return
  const message = `is already ${JSON.stringify(present.text)}. To replace it, pass --overwrite.`
  throw new CliError(formatRemark({ file, line: present.line, key, message }))
}

function planMessage(plan: Plan, folder: LocaleFolder, translation: NewTranslation): void {
  const { key, message, locale = folder.sourceLocale, overwrite } = translation
  checkKey(key)
  checkMessage(plan, folder, translation)

  const catalogue = readCatalogue(plan, folder, locale)
  if (!overwrite) assertReplaceable(catalogue, key, message)
  if (locale === folder.sourceLocale) noteHiddenGroup(plan, key, [...catalogue.entries.keys()])
  writeMessages(plan, folder, locale, new Map([[key, message]]))
  if (locale === folder.sourceLocale) return

  // Giving a translation again, word for word, says that it fits today's source.
  const source = readCatalogue(plan, folder, folder.sourceLocale).entries.get(key)!
  recordSources(plan, folder, locale, new Map([[key, source.text]]))
}

function planLocale(plan: Plan, locale: string): void {
  const folder = openFolder(plan)
  if (!folder.files.has(locale)) {
    writeMessages(plan, folder, locale, new Map())
    plan.nextSteps.push(
      `Write translations in ${fileOf(plan, folder, locale)},`,
      `or make a file for a translator: ${funlensCommand(plan.project.packageManager, `i18n export ${locale}.po`)}`,
    )
  }
  planBuild(plan)
}

export function addTranslationCommand(
  givenKey: string | undefined,
  givenMessage: string | undefined,
  flags: AddFlags,
): Promise<void> {
  return runPipeline(flags, async (plan, ask) => {
    const folder = openFolder(plan)
    const { comment, overwrite } = flags
    const locale = flags.locale === undefined ? folder.sourceLocale : parseLocale(flags.locale)
    assertLocale(folder, locale)
    const key =
      givenKey ?? (await ask.text({ message: 'What is its key?', flag: '<key>', check: checkKey }))
    const onlyComments =
      givenMessage === undefined &&
      comment !== undefined &&
      readCatalogue(plan, folder, folder.sourceLocale).entries.has(key)

    if (!onlyComments) {
      const message =
        givenMessage ??
        (await ask.text({
          message: `What is the message in ${locale}?`,
          flag: '<message>',
          check: (message) => checkMessage(plan, folder, { key, message, locale }),
        }))
      planMessage(plan, folder, { key, message, locale, overwrite })
    }
    if (comment !== undefined) {
      if (!overwrite) assertReplaceable(readComments(plan, locale), key, comment)
      writeComments(plan, locale, new Map([[key, comment]]))
    }
    planBuild(plan)
  })
}

export function addLocaleCommand(given: string | undefined, flags: WriteFlags): Promise<void> {
  return runPipeline(flags, async (plan, ask) => {
    const question = { message: 'Which locale, such as de or pt-BR?', flag: '<tag>' }
    planLocale(plan, parseLocale(given ?? (await ask.text({ ...question, check: parseLocale }))))
  })
}
