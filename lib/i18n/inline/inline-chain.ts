import { fallbackChain } from '../locales.js'
import { report } from '../translate.js'
import type { TranslatorOptions } from '../translator.js'

/** `fallbackChain`, for a render, which must not throw. Without `Intl.Locale` only the very tag matches. */
export function inlineChain(tag: string, written: string[], options: TranslatorOptions): string[] {
  try {
    return fallbackChain(tag, written)
  } catch (cause) {
    if (written.includes(tag)) return [tag]
    report(options, `the locale ${tag} was not matched`, cause)
    return []
  }
}
