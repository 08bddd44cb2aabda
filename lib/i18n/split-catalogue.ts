/**
 * The catalogue of an app that `funlens/vite` has built. Only the plugin's code imports this file.
 *
 * A part is the messages of one chunk. The chunk itself holds them in the source locale, so there
 * is text whatever fails to load, and each other locale has them in a file of its own.
 */
import type { CatalogueTranslator } from './catalogue-translator.js'
import type { Catalogue, CompiledMessage, CompiledMessages } from './catalogue.js'
import { createDictionary } from './dictionary.js'
import { report } from './translate.js'
import type { TranslatorOptions } from './translator.js'
import { createTranslators, type Translators } from './translators.js'

type AnyCatalogue = Catalogue<string, unknown, unknown>

export interface SplitCatalogue extends AnyCatalogue {
  /** What `createI18n` calls in place of `createTranslators`. */
  readonly split?: (catalogue: AnyCatalogue, options: TranslatorOptions) => Translators
}

/** An `import()` names a part that it is about to need, and the chunk adds the source messages. */
export type Announcement = readonly [part: string, source?: CompiledMessages]

/** A part's messages in one locale, in the order of the source's. `0` is one not translated. */
export type PartFile = readonly (CompiledMessage | 0)[]

/** A global list. Chunks that run before the catalogue add to it, and later ones call the catalogue. */
export interface Announcements extends Iterable<Announcement> {
  push(...announcements: Announcement[]): unknown
}

const noMessages = (): Record<string, CompiledMessage> => Object.create(null) as never

export function splitCatalogue(
  head: Omit<AnyCatalogue, 'messages' | 'loaders'>,
  locales: string[],
  announcements: Announcements,
  importFile: (name: string) => Promise<{ default: PartFile }>,
): SplitCatalogue {
  const messages = noMessages()
  const d = createDictionary(messages)
  const cache = new Map<string, CatalogueTranslator>()
  /** Each announced part, and a promise that its files have loaded or failed. */
  const parts = new Map<string, Promise<unknown>>()
  const keysByPart = new Map<string, string[]>()
  /** The locales that have been asked for. Each gets every part, so that its translators stay whole. */
  const wanted = new Map<string, Record<string, CompiledMessage>>()
  const files = new Map<string, PartFile>()
  const failures = new Map<string, number>()
  let options: TranslatorOptions = {}
  let hasGaps = false

  /** A file may come before or after the chunk that has its keys. */
  function fill(part: string, locale: string): void {
    files.get(`${part}.${locale}.js`)?.forEach((message, i) => {
      const key = keysByPart.get(part)?.[i]
      if (message !== 0 && key !== undefined) wanted.get(locale)![key] = message
    })
  }

  async function load(part: string, locale: string): Promise<void> {
    const name = `${part}.${locale}.js`
    const failed = failures.get(name) ?? 0
    try {
      // A browser remembers that an import failed, so another attempt needs another address.
      files.set(name, (await importFile(failed ? `${name}?${failed}` : name)).default)
    } catch (cause) {
      failures.set(name, failed + 1)
      throw cause
    }
    fill(part, locale)
  }

  const loadWanted = (part: string): Promise<unknown> =>
    Promise.all(
      [...wanted.keys()].map((locale) =>
        load(part, locale).catch((cause) => {
          hasGaps = true
          report(options, `the locale ${locale} did not load`, cause)
        }),
      ),
    )

  async function announce([part, source]: Announcement): Promise<unknown> {
    if (source) {
      Object.assign(messages, source)
      createDictionary(messages, d)
      keysByPart.set(part, Object.keys(source))
      for (const locale of wanted.keys()) fill(part, locale)
    }
    if (!parts.has(part)) parts.set(part, loadWanted(part))
    return parts.get(part)
  }

  announcements.push = (...all) => Promise.all(all.map(announce))
  announcements.push(...announcements)

  const loaderOf = (locale: string) => async () => {
    if (!wanted.has(locale)) wanted.set(locale, noMessages())
    await Promise.all([...parts.keys()].map((part) => load(part, locale)))
    return { messages: wanted.get(locale)! }
  }

  return {
    ...head,
    messages,
    loaders: Object.fromEntries(locales.map((locale) => [locale, loaderOf(locale)])),
    split(catalogue, given) {
      const translators = createTranslators(catalogue, (options = given), d, cache)
      return {
        ...translators,
        get(tag, retry) {
          if (!retry || !hasGaps) return translators.get(tag, retry)
          hasGaps = false
          return Promise.all([...parts.keys()].map(loadWanted)).then(() => {
            // A translator remembers the messages that it has fallen back to.
            cache.clear()
            return translators.get(tag, retry)
          })
        },
      }
    },
  }
}
