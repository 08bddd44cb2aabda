import { createContext, createElement, useContext, useMemo, type ReactNode } from 'react'
import { createTranslator, type CatalogueTranslator } from '../catalogue-translator.js'
import type { Catalogue } from '../catalogue.js'
import { createDictionary, narrow, type Scope } from '../dictionary.js'
import type { PickedMessages } from '../pick-messages.js'
import { report } from '../translate.js'
import type { Translate, TranslatorOptions, UseTranslator } from '../translator.js'

const MessagesContext = /* @__PURE__ */ createContext<PickedMessages | undefined>(undefined)

function merge(outer: PickedMessages | undefined, inner: PickedMessages): PickedMessages {
  if (outer?.language !== inner.language) return inner
  const chain = inner.chain.map(
    ([locale, messages], i) => [locale, { ...outer.chain[i]?.[1], ...messages }] as const,
  )
  return { ...inner, chain }
}

/**
 * Gives its children the messages that a server has picked, beside those of the providers above it.
 *
 * @example
 * <MessagesProvider messages={await pickMessages(catalogue, locale, ['cart'])}>{children}</MessagesProvider>
 */
export function MessagesProvider(props: {
  messages: PickedMessages
  children?: ReactNode
}): ReactNode {
  const outer = useContext(MessagesContext)
  const value = useMemo(() => merge(outer, props.messages), [outer, props.messages])
  return createElement(MessagesContext.Provider, { value }, props.children)
}

type HookOf<Of> =
  Of extends Catalogue<infer Locale, infer Messages, infer Dictionary>
    ? UseTranslator<Translate<Messages>, Dictionary, Locale>
    : never

/**
 * Makes a `useTranslator` that reads the nearest `MessagesProvider`. It takes only the type of the
 * catalogue, so that no message is in the browser's code.
 *
 * @example
 * export const useTranslator = createUseProvidedTranslator<typeof catalogue>({ timeZone: 'UTC' })
 */
export function createUseProvidedTranslator<Of extends Catalogue<string, unknown, unknown>>(
  options: TranslatorOptions = {},
): HookOf<Of> {
  const translators = new WeakMap<PickedMessages, CatalogueTranslator>()

  function translatorOf(picked: PickedMessages): CatalogueTranslator {
    const { locale, language, chain } = picked
    if (!translators.has(picked)) {
      const all = Object.fromEntries(chain.flatMap(([, messages]) => Object.entries(messages)))
      const d = createDictionary(all)
      const onMissing: typeof options.onMissing = (missing) => {
        if (Object.hasOwn(all, missing.key)) options.onMissing?.(missing)
        else report(options, `"${missing.key}"`, 'no pickMessages above this component names it.')
      }
      translators.set(
        picked,
        createTranslator(locale, language, chain, d, { ...options, onMissing }),
      )
    }
    return translators.get(picked)!
  }

  function useTranslator(scope?: Scope): unknown {
    const picked = useContext(MessagesContext)
    if (!picked) throw new Error('funlens: this useTranslator needs a MessagesProvider above it.')
    return narrow(translatorOf(picked), scope)
  }

  return useTranslator as HookOf<Of>
}
