import { createContext, createElement, useDeferredValue, type ReactNode } from 'react'

export const LocaleContext = /* @__PURE__ */ createContext<string | undefined>(undefined)

/**
 * Shows its children in one locale, whatever `i18n.locale` is: the way to render a locale per
 * request. It takes only a string, so a Server Component can render it.
 *
 * @example
 * <LocaleProvider locale={params.locale}>{children}</LocaleProvider>
 */
export function LocaleProvider(props: { locale: string; children?: ReactNode }): ReactNode {
  // Deferred, so that the present text stays on screen while the next locale loads.
  const value = useDeferredValue(props.locale)
  return createElement(LocaleContext.Provider, { value }, props.children)
}
