// What the inspector needs of an app's translations. A production build has none of this.
import { inspection, mayBeDevelopment, replacedByHotUpdate } from '../funstate/internal.js'
import type { CatalogueTranslator } from './catalogue-translator.js'
import type { Catalogue } from './catalogue.js'
import type { I18n } from './create-i18n.js'
import type { TranslatorOptions } from './translator.js'

type AnyCatalogue = Catalogue<string, unknown, unknown>

export interface InspectedI18n {
  readonly i18n: Pick<I18n<string, unknown, unknown>, 'locales' | 'locale' | 'setLocale'> & {
    readonly current: { peek(): CatalogueTranslator }
  }
  readonly catalogue: AnyCatalogue
  readonly options: TranslatorOptions
  /** Puts a translator in use, and leaves the chosen locale as it is. */
  readonly show: (translator: CatalogueTranslator) => void
}

/** Keys can come from users' data, so only this many are kept for a locale. */
const MOST_KEYS = 1000

/** By catalogue and locale, the keys that were asked for and had no translation. */
const missed = /* @__PURE__ */ new WeakMap<AnyCatalogue, Map<string, Set<string>>>()

function notingMissing<O extends TranslatorOptions>(catalogue: AnyCatalogue, options: O): O {
  const byLocale = new Map<string, Set<string>>()
  missed.set(catalogue, byLocale)
  const onMissing: TranslatorOptions['onMissing'] = (missing) => {
    const keys = byLocale.get(missing.locale) ?? new Set<string>()
    if (keys.size < MOST_KEYS) byLocale.set(missing.locale, keys.add(missing.key))
    options.onMissing?.(missing)
  }
  return { ...options, onMissing }
}

function list(instance: InspectedI18n): void {
  const remove = inspection!.addRunning(instance.i18n, { kind: 'i18n', name: 'i18n', instance })
  // An instance that a hot update has replaced is no longer the app's.
  replacedByHotUpdate!(`inspected i18n ${instance.catalogue.sourceLocale}`, remove)?.()
}

export const i18nInspection =
  mayBeDevelopment && process.env.NODE_ENV !== 'production'
    ? { list, notingMissing, missed }
    : undefined
