import { use } from 'react'
import { i18n } from './instance.ts'

/**
 * The translator of this request, for async Server Components. Choose the locale here, from a
 * cookie or a header, and give `LocaleProvider` the same one.
 */
export function getTranslator() {
  return i18n.translator(i18n.locale.peek())
}

/** The translator of this request, for Server Components that are not async. */
export function useServerTranslator() {
  // A test or a story renders the component in a window, where there is no request to wait for.
  return typeof window === 'undefined' ? use(getTranslator()) : i18n.current.peek()
}
