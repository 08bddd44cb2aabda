import { CliError } from '../../errors.js'
import { suggest } from '../../nearest.js'
import { configFile } from '../../project/config.js'
import type { Plan } from '../../project/plan.js'
import type { Project } from '../../project/project.js'
import { assertSize } from '../limits.js'
import { toLocale } from '../locale-tag.js'
import { parseCatalogue, type Catalogue } from './catalogue.js'

export interface LocaleFolder {
  sourceLocale: string
  /** The path of each locale's file: the source locale's, then the others by tag. */
  files: Map<string, string>
  /** JSON files that are not named for a locale. */
  skipped: string[]
}

export function localesPath({ config }: Project): string {
  return `${config.i18n}/locales`
}

function sourceLocaleOf({ config }: Project): string {
  const locale = toLocale(config.sourceLocale)
  if (locale) return locale
  throw new CliError(`"sourceLocale" in ${configFile} is not a locale: ${config.sourceLocale}.`)
}

/** The locales in the folder, in which the source locale need not be yet. */
export function scanFolder(plan: Plan): LocaleFolder {
  const sourceLocale = sourceLocaleOf(plan.project)
  const folder = localesPath(plan.project)
  const files = new Map<string, string>()
  const skipped: string[] = []

  for (const name of plan.list(folder).filter((name) => /^[^.].*\.json$/i.test(name))) {
    const path = `${folder}/${name}`
    const locale = toLocale(name.slice(0, -'.json'.length))
    if (!locale) skipped.push(path)
    else if (!files.has(locale)) files.set(locale, path)
    else throw new CliError(`${files.get(locale)} and ${path} are both ${locale}. Keep one.`)
  }
  const rank = (locale: string): string => (locale === sourceLocale ? '' : locale)
  const sorted = [...files].sort(([a], [b]) => (rank(a) < rank(b) ? -1 : 1))
  return { sourceLocale, files: new Map(sorted), skipped }
}

export function openFolder(plan: Plan): LocaleFolder {
  const folder = scanFolder(plan)
  const { sourceLocale } = folder
  if (folder.files.has(sourceLocale)) return folder
  const missing = `There is no ${localesPath(plan.project)}/${sourceLocale}.json.`
  throw new CliError(
    folder.files.size
      ? `${missing} Add it, or set "sourceLocale" in ${configFile} to one of ${[...folder.files.keys()].join(', ')}.`
      : `${missing} Set translations up first, with: funlens init --locales ${sourceLocale}`,
  )
}

export function assertLocale({ files }: LocaleFolder, locale: string): void {
  if (files.has(locale)) return
  const choices = suggest(locale, [...files.keys()])
  throw new CliError(
    `There is no locale ${locale}. ${choices} To add it, run: funlens add locale ${locale}`,
  )
}

/** The path of a locale's file, whether or not it exists yet. */
export function fileOf(plan: Plan, folder: LocaleFolder, locale: string): string {
  return folder.files.get(locale) ?? `${localesPath(plan.project)}/${locale}.json`
}

/** A file that is not there yet reads as a catalogue with no messages. */
export function readCatalogueText(plan: Plan, file: string): string {
  assertSize(file, plan.bytes(file)?.length ?? 0)
  const text = plan.read(file) ?? '{}\n'
  // An empty file is what a failed save leaves, and reading it as no messages would ship a language short.
  if (!text.trim()) throw new CliError(`${file} is empty. A catalogue with no messages is {}.`)
  return text
}

export function readCatalogue(plan: Plan, folder: LocaleFolder, locale: string): Catalogue {
  const file = fileOf(plan, folder, locale)
  return parseCatalogue(readCatalogueText(plan, file), file, locale)
}
