import { PLURAL_CATEGORIES } from '../../lib/i18n/compile-message.js'

/** Whole numbers enough to tell any two plural rules apart, short of those for millions. */
const SAMPLES = Array.from({ length: 1200 }, (_, n) => n)

const known = new Map<string, Map<string, number[]>>()

/**
 * The sample numbers in each of a locale's plural categories, in CLDR's order. A category that
 * only fractions or millions reach, such as Russian's `other`, has none.
 */
export function categoriesOf(
  locale: string,
  type: Intl.PluralRuleType = 'cardinal',
): Map<string, number[]> {
  const id = `${locale} ${type}`
  if (!known.has(id)) {
    const rules = new Intl.PluralRules([locale, 'en'], { type })
    const used: string[] = rules.resolvedOptions().pluralCategories
    const categories = new Map<string, number[]>(
      PLURAL_CATEGORIES.filter((name) => used.includes(name)).map((name) => [name, []]),
    )
    for (const n of SAMPLES) categories.get(rules.select(n))!.push(n)
    known.set(id, categories)
  }
  return known.get(id)!
}

/** The categories that some whole number would need, and that these cases leave to `other`. */
export function missingCategories(
  cases: string[],
  locale: string,
  type: Intl.PluralRuleType,
  offset = 0,
): string[] {
  return [...categoriesOf(locale, type)]
    .filter(([name]) => !cases.includes(name))
    .filter(([, numbers]) => numbers.some((n) => !cases.includes(`=${n + offset}`)))
    .map(([name]) => name)
}
