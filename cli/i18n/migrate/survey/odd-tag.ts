import { mentions } from '../../../files/disk.js'
import type { Plan } from '../../../project/plan.js'
import { openFolder } from '../../catalogue/folder.js'
import { toLocale } from '../../locale-tag.js'

interface Spellings {
  /** The tags among the strings of the modules that call `init`. */
  inSetup: string[]
  /** The tags in the paths of i18next's files. */
  inPaths: string[]
  /** i18next's `lowerCaseLng` is on. */
  areLowered: boolean
}

/** A tag that the app spells one way and the catalogue another, such as `pt_br`, if there is any. */
export function findOddTag(plan: Plan, sources: string[], found: Spellings): string | undefined {
  const locales = [...openFolder(plan).files.keys()]
  const lowered = found.areLowered ? locales.map((locale) => locale.toLowerCase()) : []
  const isOdd = (tag: string): boolean => !locales.includes(tag) && locales.includes(toLocale(tag)!)

  /** A module that imports `pt_BR.json` and names it `'pt-BR'` keeps that spelling from i18next. */
  function isOnlyAFileName(tag: string): boolean {
    const patterns = [`from ['"].*/${tag}[/.]`, `['"]${toLocale(tag)}['"]`].map(
      (one) => new RegExp(one),
    )
    return sources.some((path) => patterns.every((pattern) => mentions(plan, path, pattern)))
  }
  return (
    [...lowered, ...found.inSetup].find(isOdd) ??
    [...new Set(found.inPaths)].filter(isOdd).find((tag) => !isOnlyAFileName(tag))
  )
}
