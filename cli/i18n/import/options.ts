import { UsageError } from '../../errors.js'
import { suggest } from '../../nearest.js'
import type { WriteFlags } from '../../pipeline/flags.js'
import type { Catalogue } from '../catalogue/catalogue.js'
import { parseLocale } from '../locale-tag.js'
import type { Format } from './formats.js'
import { SYNTAX_NAMES, type SyntaxName } from './placeholders/syntaxes.js'

export interface ImportFlags extends WriteFlags {
  format?: Format
  locale?: string[]
  encoding?: string
  context?: string
  placeholders?: string
  defaultNamespace?: string
  plural?: string[]
  notPlural?: string[]
  separateCount?: string[]
  keepStale?: boolean
  verbose?: boolean
}

export type KeyTest = (key: string) => boolean

/** What the readers know of the project, and what the flags have settled. */
export interface ReadOptions {
  sourceLocale: string
  /** The project's messages of a locale, as they are before the import. */
  known: (locale: string) => Catalogue['entries']
  format?: Format
  /** The locale of the files that name none. */
  locale?: string
  /** The locale that a file's or a folder's name stands for; `undefined` if it stands for none. */
  localeNames: Map<string, string | undefined>
  encoding?: string
  /** Suffixes to read as i18next's contexts, beside genders. */
  contexts: string[]
  placeholders?: SyntaxName[]
  isDefaultNamespace?: KeyTest
  isPlural: KeyTest
  isNotPlural: KeyTest
  hasSeparateCount: KeyTest
}

const listOf = (text = ''): string[] => text.split(/[,\s]+/).filter(Boolean)

/** A key may be a sentence with commas, so a value counts both whole and as a list. */
function keyTest(values: string[] = []): KeyTest {
  const sources = values
    .flatMap((value) => [value, ...value.split(',').map((part) => part.trim())])
    .map((glob) => glob.replace(/[\\^$.+?()[\]{}|]/g, '\\$&').replace(/\*+/g, '.*'))
  const pattern = new RegExp(`^(?:${sources.join('|')})$`, 's')
  return (key) => sources.length > 0 && pattern.test(key)
}

function parseSyntaxes(text: string): SyntaxName[] {
  return listOf(text).flatMap((name) => {
    if (name === 'none') return []
    const syntax = SYNTAX_NAMES.find((known) => known === name)
    if (syntax) return [syntax]
    throw new UsageError(
      `--placeholders has no syntax ${JSON.stringify(name)}. ${suggest(name, SYNTAX_NAMES)}`,
    )
  })
}

/** Reads `--locale de`, `--locale main=en` and `--locale hr=none`. */
function parseLocaleFlags(values: string[] = []): Pick<ReadOptions, 'locale' | 'localeNames'> {
  const localeNames: ReadOptions['localeNames'] = new Map()
  let locale: string | undefined
  for (const value of values) {
    const [, name, tag = ''] = /^(.+)=(.*)$/.exec(value) ?? []
    if (name) localeNames.set(name, tag === 'none' ? undefined : parseLocale(tag))
    else locale = parseLocale(value)
  }
  return { locale, localeNames }
}

export function readOptions(
  flags: ImportFlags,
  project: Pick<ReadOptions, 'sourceLocale' | 'known'>,
): ReadOptions {
  const { format, encoding, placeholders, defaultNamespace } = flags
  return {
    ...project,
    ...parseLocaleFlags(flags.locale),
    format,
    encoding,
    contexts: listOf(flags.context),
    placeholders: placeholders === undefined ? undefined : parseSyntaxes(placeholders),
    isDefaultNamespace: defaultNamespace === undefined ? undefined : keyTest([defaultNamespace]),
    isPlural: keyTest(flags.plural),
    isNotPlural: keyTest(flags.notPlural),
    hasSeparateCount: keyTest(flags.separateCount),
  }
}
