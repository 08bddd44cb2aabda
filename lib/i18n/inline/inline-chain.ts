import { matchLanguage, parentChain } from '../cldr/match.js'
import { report } from '../translate.js'
import type { TranslatorOptions } from '../translator.js'

/**
 * The written languages that serve a reader of `tag`, best first. A render must not throw, so
 * without `Intl.Locale` only the very tag matches.
 */
export function inlineChain(tag: string, written: string[], options: TranslatorOptions): string[] {
  try {
    const best = matchLanguage(tag, written)
    return best ? parentChain(best, written) : []
  } catch (cause) {
    if (written.includes(tag)) return [tag]
    report(options, `the locale ${tag} was not matched`, cause)
    return []
  }
}
