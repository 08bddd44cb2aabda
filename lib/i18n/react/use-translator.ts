import { useContext, useSyncExternalStore } from 'react'
import { translatorsOf, type I18n } from '../create-i18n.js'
import { narrow, type Scope } from '../dictionary.js'
import type { Translate, Translator, UseTranslator } from '../translator.js'
import { LocaleContext } from './locale-provider.js'

/**
 * Makes an app's `useTranslator`, which follows the nearest `LocaleProvider`, else `i18n.locale`.
 *
 * @example
 * export const useTranslator = createUseTranslator(i18n)
 * const { t, d } = useTranslator()
 */
export function createUseTranslator<Locale extends string, Messages, Dictionary>(
  i18n: I18n<Locale, Messages, Dictionary>,
): UseTranslator<Translate<Messages>, Dictionary, Locale> {
  const translators = translatorsOf.get(i18n)!
  const subscribe = (onChange: () => void): (() => void) => i18n.current.subscribe(onChange)

  /** Suspends until the locale has loaded, so that server and browser render the same text. */
  function provided(tag: string): Translator<unknown, unknown> {
    const translator = translators.get(tag)
    // eslint-disable-next-line @typescript-eslint/only-throw-error -- React 18 has no `use`.
    if (translator instanceof Promise) throw translator
    return translator ?? translators.source
  }

  function useTranslator(scope?: Scope): unknown {
    const tag = useContext(LocaleContext)
    // A server knows no browser's choice, so it and hydration use the source locale.
    const translator = useSyncExternalStore<Translator<unknown, unknown> | undefined>(
      subscribe,
      () => (tag ? undefined : i18n.current.peek()),
      () => (tag ? undefined : translators.source),
    )
    return narrow(translator ?? provided(tag!), scope)
  }

  return useTranslator as UseTranslator<Translate<Messages>, Dictionary, Locale>
}
