import { readdirSync } from 'node:fs'
import { basename, extname, join } from 'node:path'
import { localeOfOddName } from '../../../cli/i18n/import/files/path-locale.js'
import type { CompiledMessage } from '../../../lib/i18n/catalogue.js'

export type Values = Record<string, unknown>

/** One call of a message, and what the original library shows for it; `null` if it fails. */
export interface Call {
  values: Values
  text: string | null
}

/** One locale's file, as the library that it was written for reads it. */
export interface OriginalFile {
  path: string
  locale: string
  /** Whether the file has a translation that the library would use. */
  has(key: string): boolean
  /** The calls of each key. `imported` gives the messages that it has become. */
  calls(keys: string[], imported: (key: string) => CompiledMessage[]): Call[][]
}

export interface Original {
  library: string
  /** The source's keys, as an app would ask for them. */
  keys: string[]
  /** The source's file comes first. */
  files: OriginalFile[]
}

/** Every plural category of the common languages, and a count with a thousands separator. */
export const COUNTS = [0, 1, 2, 3, 5, 11, 21, 22, 100, 101, 1234]

/** The files of a kind, each with the locale of its first folder, or else of its own name. */
export function filesIn(folder: string, extension: string): { path: string; locale: string }[] {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  return names
    .filter((name) => extname(name) === extension)
    .sort()
    .map((name) => {
      const written = basename(name.split(/[\\/]/)[0]!, extension)
      const tag = written
        .replace(/\..*/, '')
        .replace(/^(\w+?)(_\w+)?@latin$/, '$1-Latn$2')
        .replace(/[_@]/g, '-')
      const isOdd = /^(jp|en_EN|\w+-[A-Z]{3})$/.test(written)
      return {
        path: join(folder, name),
        locale: isOdd ? localeOfOddName(written)! : new Intl.Locale(tag).baseName,
      }
    })
}

export function sourceOf<File extends { locale: string }>(files: File[]): File {
  return (
    files.find(({ locale }) => locale === 'en') ?? files.find(({ locale }) => locale === 'en-US')!
  )
}

export function sourceFirst<File extends { locale: string }>(files: File[]): File[] {
  return [...new Set([sourceOf(files), ...files])]
}
