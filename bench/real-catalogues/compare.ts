import { toLocale } from '../../cli/i18n/locale-tag.js'
import type { Catalogue } from '../../lib/i18n/catalogue.js'
import { createI18n } from '../../lib/i18n/index.js'
import type { Notes } from './notes.js'
import type { Original, Values } from './originals/original.js'

export interface Comparison {
  /** Messages that every call renders as the original library does. */
  same: number
  /** The import's note on each message that differs. */
  reported: string[]
  /** The messages that differ with no note. */
  silent: string[]
}

/** A tag's function cannot tell `<br>` and `<br/>` from `<br></br>`. */
function spellOutTags(text: string): string {
  return text.replace(
    /<([\w-]+)\s*\/>|<([bh]r)>(?!<\/\2>)/g,
    (_, closed, open) => `<${closed ?? open}></${closed ?? open}>`,
  )
}

/** A language that `Intl` has no name for is imported with its region. */
function importedLocale(locale: string): string {
  return toLocale(locale) ?? `${locale}-${new Intl.Locale(locale).maximize().region}`
}

/** Compares the source's messages, and every translation that either library has of them. */
export async function compare(
  { keys, files }: Original,
  catalogue: Catalogue<string, Record<string, Values>, unknown>,
  notes: Notes,
): Promise<Comparison> {
  const comparison: Comparison = { same: 0, reported: [], silent: [] }
  const i18n = createI18n(catalogue, { timeZone: 'UTC', onError() {} })
  const differingSources = new Set<string>()

  for (const file of files) {
    const isSource = file === files[0]
    const locale = importedLocale(file.locale)
    const { t } = await i18n.translator(locale)
    const own = isSource
      ? catalogue.messages
      : ((await catalogue.loaders[locale]?.())?.messages ?? {})
    const compared = keys.filter((key) => file.has(key) || Object.hasOwn(own, key))
    const calls = file.calls(compared, (key) => [catalogue.messages[key] ?? '', own[key] ?? ''])

    compared.forEach((key, i) => {
      const differs = calls[i]!.find(
        ({ values, text }) => text === null || spellOutTags(t(key, values)) !== spellOutTags(text),
      )
      if (!differs) return void comparison.same++
      if (isSource) differingSources.add(key)
      // A note on the source message covers its translations only where the source differs too.
      const note =
        notes.at(file.path, key) ?? (differingSources.has(key) ? notes.anywhere(key) : undefined)
      const [theirs, ours] = [differs.text, t(key, differs.values)].map((text) =>
        JSON.stringify(text),
      )
      if (note) comparison.reported.push(note)
      else
        comparison.silent.push(
          `${locale} ${JSON.stringify(key)}\n  original: ${theirs}\n  funlens:  ${ours}`,
        )
    })
  }
  return comparison
}
