import type { Layer } from './catalogue-translator.js'
import type { Catalogue, CompiledMessage, CompiledMessages } from './catalogue.js'
import { fallbackChain } from './locales.js'
import { createTranslators, type Translators } from './translators.js'

/** Some messages in one reader's language, as plain data that a server can hand to a browser. */
export interface PickedMessages {
  readonly language: string
  readonly locale: string
  /** The locales that the language falls back through, the source last. Each key is in just one. */
  readonly chain: readonly (readonly [locale: string, messages: CompiledMessages])[]
}

type Starts<Key> = Key extends `${infer Name}.${infer Rest}`
  ? Name | `${Name}.${Starts<Rest>}`
  : never

const translatorsByCatalogue = /* @__PURE__ */ new WeakMap<object, Translators>()

/**
 * Picks some groups or keys of a catalogue in a reader's language, for a `MessagesProvider`.
 *
 * @example
 * <MessagesProvider messages={await pickMessages(catalogue, locale, ['cart'])}>
 */
export async function pickMessages<Locale extends string, Messages, Dictionary>(
  catalogue: Catalogue<Locale, Messages, Dictionary>,
  tag: Locale | (string & {}),
  groups: readonly ((keyof Messages & string) | Starts<keyof Messages>)[],
): Promise<PickedMessages> {
  const { sourceLocale, messages: source, loaders, parents } = catalogue
  const keys = Object.keys(source)
  const left = new Set(
    groups.flatMap((group: string) => {
      const found = keys.filter((key) => key === group || key.startsWith(`${group}.`))
      if (!found.length) throw new Error(`funlens: the catalogue has no group or key "${group}".`)
      return found
    }),
  )
  // Beside `a.b`, the key `a.b.c` is `d.a['b.c']`, and it must be so in the browser too.
  for (const key of left) {
    for (const { index } of key.matchAll(/\./g)) {
      if (Object.hasOwn(source, key.slice(0, index))) left.add(key.slice(0, index))
    }
  }

  const translators = translatorsByCatalogue.get(catalogue) ?? createTranslators(catalogue, {})
  translatorsByCatalogue.set(catalogue, translators)
  const { language, locale } = (await translators.get(tag, true)) ?? translators.source
  const own = parents?.[language] ?? fallbackChain(language, translators.locales)

  const chain: Layer[] = []
  for (const written of [...own, sourceLocale]) {
    const all = written === sourceLocale ? source : (await loaders[written]!()).messages
    const taken: [string, CompiledMessage][] = []
    for (const key of left)
      if (Object.hasOwn(all, key) && left.delete(key)) taken.push([key, all[key]!])
    chain.push([written, Object.fromEntries(taken)])
  }
  return { language, locale, chain }
}
