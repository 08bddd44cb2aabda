/** Tells each file's locale and namespace from its path, with the help of its neighbours. */
import { basename, dirname, relative, sep } from 'node:path'
import type { ReadOptions } from '../options.js'
import type { InputFile } from './find-files.js'
import {
  folderOf,
  localeOfName,
  localeOfOddName,
  splitStem,
  stemOf,
  type LocaleReader,
} from './path-locale.js'

export interface FileName {
  locale: string
  /** The part of the path that is read as the locale. */
  name: string
  /** What the path has beside the locale: `common`, of `en/common.json` or `common.en.json`. */
  namespace?: string
  /** Whether a reader could take the path another way. */
  isGuess: boolean
}

/** Folders that say what their files are, and not what part of the app they serve. */
const GENERIC_FOLDER = /^(locales?|langs?|languages|i18n|l10n|translations?|messages)$/i

/** The folders above a file that may be named for its locale, the nearest first. */
function foldersOf({ path, root }: InputFile): string[] {
  const folders = [folderOf(path)]
  while (root && folders.at(-1)!.length > root.length) folders.push(dirname(folders.at(-1)!))
  return folders
}

/** `in/` with `en.json` and `de.json` is not Indonesian, but `en/hr.json` beside `de/` is English. */
function localeFolders(
  inputs: InputFile[],
  read: LocaleReader,
  options: ReadOptions,
): Map<string, boolean> {
  const candidates = [...new Set(inputs.flatMap(foldersOf))].filter((folder) =>
    read(basename(folder)),
  )
  const languageOf = (name: string): string | undefined => read(name)?.split('-')[0]
  const folders = new Map<string, boolean>()

  for (const folder of candidates) {
    const name = basename(folder)
    const inside = inputs.filter(({ path }) => folderOf(path) === folder)
    const hasPeer = candidates.some(
      (other) => other !== folder && dirname(other) === dirname(folder),
    )
    const isSure =
      hasPeer ||
      options.localeNames.has(name) ||
      inside.some(({ path }) => dirname(path) !== folder)
    const foreign = inside
      .map(({ path }) => splitStem(stemOf(path), localeOfName)?.name ?? '')
      .filter((stem) => /^..\b|^.._/.test(stem) && languageOf(stem) !== languageOf(name))
    const holdsLocales =
      2 * foreign.length > inside.length ||
      foreign.some((stem) => read(stem) === options.sourceLocale)
    // Retired codes, such as `in` and `mo`, are words more often than not.
    const isCurrent = localeOfName(name)?.startsWith(name.slice(0, 2).toLowerCase())
    const holdsLocaleFolders = candidates.some(
      (other) => other.startsWith(folder + sep) && !hasPeer,
    )
    if (isSure || (isCurrent && !holdsLocales && !holdsLocaleFolders)) folders.set(folder, isSure)
  }
  return folders
}

/** In `cart/en.json` beside `shop/locales/en.json`, the folders are the namespaces. */
function withFolderNamespaces(
  inputs: InputFile[],
  names: (FileName | undefined)[],
): (FileName | undefined)[] {
  const isBare = (i: number): boolean => names[i] !== undefined && !names[i].namespace
  const locales = names.filter((_, i) => isBare(i)).map((name) => name!.locale)
  const parents = new Set(inputs.filter((_, i) => isBare(i)).map(({ path }) => dirname(path)))
  if (new Set(locales).size === locales.length || parents.size < 2) return names
  return names.map((name, i) => {
    const namespace = dirname(inputs[i]!.path)
      .split(sep)
      .findLast((folder) => !GENERIC_FOLDER.test(folder))
    return isBare(i) ? { ...name!, namespace } : name
  })
}

export function nameFiles(inputs: InputFile[], options: ReadOptions): (FileName | undefined)[] {
  const { localeNames } = options
  const readTag: LocaleReader = (name) =>
    localeNames.has(name) ? localeNames.get(name) : localeOfName(name)
  const read: LocaleReader = (name) =>
    readTag(name) ?? (localeNames.has(name) ? undefined : localeOfOddName(name))
  const folders = localeFolders(inputs, read, options)

  function named(name: string, namespace: string | undefined, isDoubtful: boolean): FileName {
    const locale = read(name)!
    const isSpeltSo = locale.toLowerCase() === name.toLowerCase().replaceAll('_', '-')
    return {
      locale,
      name,
      namespace,
      isGuess: !localeNames.has(name) && (isDoubtful || !isSpeltSo),
    }
  }

  const names = inputs.map((input) => {
    const stem = stemOf(input.path)
    const own = foldersOf(input).filter((folder) => folders.has(folder))
    const folder = own.findLast((one) => folders.get(one)) ?? own[0]
    const split = read(stem) ? { name: stem } : (splitStem(stem, readTag) ?? splitStem(stem, read))
    const isOwn = !folder || localeNames.has(stem) ? split : undefined
    if (isOwn) return named(isOwn.name, isOwn.namespace, isOwn.namespace !== undefined)
    if (!folder) return undefined

    // `de/de-AT.json` and `de/app_de.json` name their locale twice.
    const isKin = split && read(split.name)!.split('-')[0] === read(basename(folder))!.split('-')[0]
    if (isKin && !split.namespace) {
      return named(
        split.name.length > basename(folder).length ? split.name : basename(folder),
        undefined,
        false,
      )
    }
    const below = relative(folder, folderOf(input.path)).split(sep).filter(Boolean)
    const namespace = [...below, isKin ? split.namespace : stem].join('.')
    return named(basename(folder), namespace, !folders.get(folder))
  })
  return withFolderNamespaces(inputs, names)
}
