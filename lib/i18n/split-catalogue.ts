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

/**
 * An `import()` names a part that it is about to need, and the chunk adds the source messages. A
 * part's name is the path of its files, up to the locale.
 */
export type Announcement = readonly [name: string, source?: CompiledMessages]

/** A part's messages in one locale, in the order of the source's. `0` is one not translated. */
type PartFile = readonly (CompiledMessage | 0)[]

/** A global list. Chunks that run before the catalogue add to it, and later ones call the catalogue. */
export interface Announcements extends Pick<Announcement[], 'map'> {
  push(announcement: Announcement): unknown
}

type Messages = Record<string, CompiledMessage>

export function splitCatalogue(
  head: Pick<AnyCatalogue, 'sourceLocale' | 'readers' | 'parents'>,
  locales: string[],
  announcements: Announcements,
  importFile: (path: string) => Promise<{ default: PartFile }>,
): Omit<SplitCatalogue, 'format'> {
  const messages = Object.create(null) as Messages
  const d = createDictionary(messages)
  const cache = new Map<string, CatalogueTranslator>()
  /** Each announced part, and a promise that its files have loaded or failed. */
  const parts: Record<string, Promise<unknown>> = {}
  const sources: Record<string, CompiledMessages> = {}
  /** The locales that have been asked for. Each gets every part, so that its translators stay whole. */
  const wanted: Record<string, Messages> = {}
  const files: Record<string, PartFile> = {}
  let options: TranslatorOptions = {}
  let query = ''
  let hasGaps = false

  /** A file may come before or after the chunk that has its keys. */
  function fill(part: string, locale: string): void {
    let i = 0
    for (const key in sources[part]) {
      const message = files[part + locale]?.[i++]
      if (message) wanted[locale]![key] = message
    }
  }

  async function load(part: string, locale: string): Promise<void> {
    try {
      files[part + locale] ??= (await importFile(`${part}.${locale}.js${query}`)).default
    } catch (cause) {
      // A browser remembers that an import failed, so another attempt needs another address.
      query += '?'
      throw cause
    }
    fill(part, locale)
  }

  const loadWanted = (part: string): Promise<unknown> =>
    Promise.all(
      Object.keys(wanted).map((locale) =>
        load(part, locale).catch((cause) => {
          hasGaps = true
          report(options, `the locale ${locale} did not load`, cause)
        }),
      ),
    )

  function announce([part, source]: Announcement): Promise<unknown> {
    if (source) {
      createDictionary(Object.assign(messages, (sources[part] = source)), d)
      for (const locale in wanted) fill(part, locale)
    }
    return (parts[part] ??= loadWanted(part))
  }
  void announcements.map((announcements.push = announce))

  const loaders: Record<string, AnyCatalogue['loaders'][string]> = {}
  for (const locale of locales) {
    loaders[locale] = async () => {
      wanted[locale] ??= Object.create(null) as Messages
      await Promise.all(Object.keys(parts).map((part) => load(part, locale)))
      return { messages: wanted[locale] }
    }
  }

  return {
    ...head,
    messages,
    loaders,
    split(catalogue, given) {
      const translators = createTranslators(catalogue, (options = given), d, cache)
      return {
        ...translators,
        get(tag, retry) {
          if (!retry || !hasGaps) return translators.get(tag, retry)
          hasGaps = false
          return Promise.all(Object.keys(parts).map(loadWanted)).then(() => {
            // A translator remembers the messages that it has fallen back to.
            cache.clear()
            return translators.get(tag, retry)
          })
        },
      }
    },
  }
}
