import type { Findings } from '../findings.js'
import type { JsonMessage } from '../json/read-json.js'
import type { ReadOptions } from '../options.js'
import { groupPlurals, type Unit } from '../plurals/plural-keys.js'

/** What becomes one message: a unit for each context, and the one for none under `other`. */
export interface Family {
  units: Map<string, Unit<JsonMessage>>
  hasContexts: boolean
}

const GENDERS = ['male', 'female', 'masculine', 'feminine', 'neuter', 'nonbinary']

/** Keys such as `save_button` beside `save`: either a context or just a name, and only the app knows. */
export function possibleContexts(families: Map<string, Family>): Map<string, string[]> {
  const keysBySuffix = new Map<string, string[]>()
  for (const key of families.keys()) {
    const [, stem = '', suffix = ''] = /^(.+)_([a-z]\w*)$/is.exec(key) ?? []
    if (families.has(stem) && !keysBySuffix.get(suffix)?.push(key)) keysBySuffix.set(suffix, [key])
  }
  return keysBySuffix
}

const COUNT = /\{\{-?\s*count\b/

/** A translation may use only what its source takes, so a plural anywhere makes the source one. */
function shareCounts(locales: Map<string, Map<string, Family>>, sourceLocale: string): void {
  const isPlural = (family?: Family): boolean =>
    [...(family?.units.values() ?? [])].some(({ type }) => type)

  for (const [key, family] of locales.get(sourceLocale) ?? []) {
    const unit = [...family.units.values()][0]!
    if (isPlural(family) || COUNT.test(unit.bare!.text)) continue
    if ([...locales.values()].some((families) => isPlural(families.get(key)))) unit.type = 'plural'
  }
}

/** Each locale's families by key. */
export function groupFamilies(
  messages: JsonMessage[],
  options: ReadOptions,
  findings: Findings,
): Map<string, Map<string, Family>> {
  const locales = groupPlurals(messages, 'by-rule', options, findings)
  const keys = new Set([...locales.values()].flatMap((units) => [...units.keys()]))
  const named = options.contexts.filter((name) => name !== 'none')
  const contexts = named.length < options.contexts.length ? named : [...GENDERS, ...named]

  /** `friend_other` is the form for any other context, if it has gendered kin and no `friend`. */
  function stemOfOther(key: string): string | undefined {
    const stem = /^(.+)_other$/s.exec(key)?.[1]
    if (!stem || keys.has(stem)) return undefined
    return contexts.filter((name) => keys.has(`${stem}_${name}`)).length > 1 ? stem : undefined
  }

  /** `friend_male` has a context if there is a `friend`, or another context of it. */
  function split(key: string): [stem: string, context: string] {
    const context = contexts.find((name) => key.endsWith(`_${name}`))
    const stem = context ? key.slice(0, -context.length - 1) : key
    const isKin = (other: string): boolean => other !== context && keys.has(`${stem}_${other}`)
    return context && (keys.has(stem) || contexts.some(isKin))
      ? [stem, context]
      : [stemOfOther(key) ?? key, 'other']
  }
  const withContexts = new Set(
    [...keys]
      .map(split)
      .filter(([, context]) => context !== 'other')
      .map(([stem]) => stem),
  )

  for (const key of keys) {
    const [stem, context] = split(key)
    if (context === 'other' || named.includes(context)) continue
    const remedy = 'To keep the keys apart, pass --context none.'
    findings.guess('Keys that end in a gender are joined into', stem, remedy)
  }

  const grouped = new Map(
    [...locales].map(([locale, units]) => {
      const families = new Map<string, Family>()
      for (const [key, unit] of units) {
        const [stem, context] = split(key)
        const family = families.get(stem) ?? {
          units: new Map(),
          hasContexts: withContexts.has(stem),
        }
        families.set(stem, family)
        family.units.set(context, unit)
      }
      return [locale, families] as const
    }),
  )
  shareCounts(grouped, options.sourceLocale)
  return grouped
}
