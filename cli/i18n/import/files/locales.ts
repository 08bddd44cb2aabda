/** Settles each file's locale from its path, its header and the flags. */
import { basename } from 'node:path'
import { UsageError } from '../../../errors.js'
import { toLocale } from '../../locale-tag.js'
import type { Findings } from '../findings.js'
import type { ReadOptions } from '../options.js'
import type { InputFile } from './find-files.js'
import type { FileName } from './name-files.js'
import { folderOf, localeOfName, localeOfOddName, stemOf } from './path-locale.js'

const REMEDY = 'To say what a name stands for, pass --locale <name>=<tag>, or <name>=none.'

/** Bokmål's files are named `no` as often as `nb`. */
const languageOf = (locale: string): string => locale.split('-')[0]!.replace(/^n[bn]$/, 'no')

/** A header is sure to name a language, so one that `Intl` has no name for gets its usual region. */
function localeOfHeader(header: string): string | undefined {
  const known = localeOfName(header) ?? localeOfOddName(header) ?? toLocale(header)
  if (known || !/^[a-z]{3}$/.test(header)) return known
  const { language, region } = new Intl.Locale(header).maximize()
  return toLocale(region ? `${language}-${region}` : language)
}

/** Whether `--locale <name>=none` has said that the file's name or folder stands for no locale. */
function isDisowned({ path }: InputFile, { localeNames }: ReadOptions): boolean {
  return [stemOf(path), basename(folderOf(path))].some((name) => localeNames.has(name))
}

/** The locale that a file names itself, by its path or by the language in its `header`. */
export function ownLocale(
  input: InputFile,
  name: FileName | undefined,
  header: string,
  options: ReadOptions,
  findings: Findings,
): string | undefined {
  const { file } = input
  const { localeNames, locale: flag, sourceLocale } = options
  const declared = localeNames.has(header) ? localeNames.get(header) : localeOfHeader(header)
  const guess = (written: string, locale: string): void =>
    findings.guess('A name is read as a locale:', `${written} as ${locale}`, REMEDY)

  if (!name) {
    if (isDisowned(input, options)) return undefined
    if (declared && !toLocale(header) && !localeNames.has(header)) guess(header, declared)
    return declared
  }
  if (declared && languageOf(declared) !== languageOf(name.locale) && !localeNames.has(name.name)) {
    if (flag === declared || flag === name.locale) return flag
    // A header that was copied from the template keeps the source's language.
    if (languageOf(declared) !== languageOf(sourceLocale)) {
      throw new UsageError(
        `${file} is named for ${name.locale}, but its header says ${declared}. Pass --locale ${name.name}=<tag>.`,
      )
    }
    findings.guess(`The path is believed, and not the header's ${declared}, in`, file, REMEDY)
  } else if (name.isGuess) guess(name.name === name.locale ? file : name.name, name.locale)
  return name.locale
}

/** What a source file is called where only the translations have a locale in their names. */
const SOURCE_NAME =
  /^(source|base|default|template|messages|strings|translations?|main|index|root)$/i

export interface Located {
  input: InputFile
  locale?: string
  /** The part of its path that names the locale. */
  name?: string
  namespace?: string
  isTemplate?: boolean
}

/** Gives the files that name no locale that of `--locale`, or the source's if they look like it. */
export function locateUnnamed(files: Located[], options: ReadOptions, findings: Findings): void {
  const { sourceLocale, locale: flag } = options
  const named = files.filter(({ locale }) => locale)
  const namespaces = new Set(named.map(({ namespace }) => namespace))
  const isTaken = (namespace: string | undefined): boolean =>
    files.some((file) => file.locale === sourceLocale && file.namespace === namespace)

  for (const file of files) {
    const stem = stemOf(file.input.path)
    // `main.json` beside `main-de.json`.
    if (namespaces.has(stem) && (!file.locale || options.localeNames.has(stem)))
      file.namespace = stem
    if (file.locale) continue
    const isLikely = file.namespace ? true : SOURCE_NAME.test(stem) && namespaces.has(undefined)
    if (file.isTemplate) file.locale = sourceLocale
    else if (flag) file.locale = flag
    else if (isLikely && !isTaken(file.namespace) && !options.localeNames.has(stem)) {
      file.locale = sourceLocale
      findings.guess(`Read as the source locale, ${sourceLocale}:`, file.input.file, REMEDY)
    }
  }
}

/**
 * `--locale` is for the files that name none. A lone file may still be filed under a parent of its
 * locale, as `en-US.json` under `en`, which says nothing untrue of it.
 */
export function applyFlagToNamed(files: Located[], { locale: flag }: ReadOptions): void {
  const [first] = files
  if (!flag || !first || files.some(({ locale }) => !locale || locale === flag)) return
  const scriptOf = (tag: string): string | undefined => new Intl.Locale(tag).maximize().script
  const isChild = first.locale!.startsWith(`${flag}-`) && scriptOf(first.locale!) === scriptOf(flag)
  if (isChild && files.every(({ locale }) => locale === first.locale)) {
    for (const file of files) file.locale = flag
    return
  }
  throw new UsageError(
    `--locale ${flag} is for files that name no locale, and ${first.input.file} names ${first.locale}. If a name stands for another locale, pass --locale <name>=${flag}.`,
  )
}

/** Notes the files that are one locale under two spellings, as `pt_BR/app.po` and `pt-BR/app.po`. */
export function noteMerged(files: Located[], findings: Findings): void {
  for (const { input, locale, name } of files) {
    const other =
      name && files.find((file) => file.locale === locale && file.name && file.name !== name)
    if (!other) continue
    const advice = `To leave one out, pass --locale ${name}=none.`
    findings.remark(
      { file: input.file, line: 1 },
      'merged',
      `is ${locale}, as ${other.input.file} is. ${advice}`,
    )
  }
}
