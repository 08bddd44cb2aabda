import { createElement, type ComponentType } from 'react'
import { i18n, useTranslator } from '../index.ts'
import { lookup, type Lookup, type Scope } from './lookup.ts'

const languages = {
  get language(): string {
    return i18n.current.get().locale
  },
  get resolvedLanguage(): string {
    return i18n.current.get().language
  },
  changeLanguage: (tag: string) => i18n.setLocale(tag),
}

/** The props that `withLookup` gives. */
export interface WithLookup {
  t: Lookup
  tReady: boolean
  i18n: typeof languages
}

/**
 * Gives a class component the props that it had from `withTranslation`, and renders it again when
 * the language changes.
 *
 * @example
 * export default withLookup('cart')(Cart)
 */
export function withLookup(ns?: Scope['ns'], keyPrefix?: string) {
  return function wrap<Props = Record<string, unknown>, Defaults = object>(
    Component: ComponentType<Props> & { defaultProps?: Defaults | undefined },
  ) {
    function Wrapper(props: Omit<Props, keyof WithLookup | keyof Defaults> & Partial<Props>) {
      const t = lookup(useTranslator().t, { ns, keyPrefix })
      const given = { ...props, t, tReady: true, i18n: languages }
      return createElement(Component as ComponentType<object>, given)
    }
    return Object.assign(Wrapper, { WrappedComponent: Component })
  }
}
