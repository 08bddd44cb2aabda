import { categoriesOf } from '../../plural-categories.js'
import type { JsonMessage } from '../json.js'

/** One key of i18next with the plural forms that hang on it. */
export interface Unit {
  /** The key with no suffix. */
  bare?: JsonMessage
  /** By suffix: a category, or version 3's `plural` or a digit. */
  forms: Map<string, JsonMessage>
  type?: 'plural' | 'selectordinal'
}

/** What becomes one message: a unit for each context, and the one for none under `other`. */
export interface Family {
  units: Map<string, Unit>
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

const SUFFIX = /^(.+?)(_ordinal)?_(zero|one|two|few|many|other|plural|[0-5])$/s

const COUNT = /\{\{-?\s*count\b/

interface Evidence {
  suffixes: Set<string>
  sourceSuffixes: Set<string>
  showsCount: boolean
}

export interface FamilyOptions {
  sourceLocale: string
  /** Keys that are plurals in the project already. */
  knownPlurals: Set<string>
  /** Suffixes to read as contexts, beside genders. */
  contexts: string[]
}

/** Tells `file_one` beside `file_other` from `step_one` beside `step_two`, over all locales. */
function findPlurals(messages: JsonMessage[], options: FamilyOptions): Set<string> {
  const keys = new Set(messages.map(({ key }) => key))
  const stems = new Map<string, Evidence>()
  for (const { key, locale, text } of messages) {
    const [, base, ordinal = '', suffix = ''] = SUFFIX.exec(key) ?? []
    if (!base) continue
    const evidence = stems.get(base + ordinal) ?? {
      suffixes: new Set(),
      sourceSuffixes: new Set(),
      showsCount: false,
    }
    stems.set(base + ordinal, evidence)
    evidence.suffixes.add(suffix)
    if (locale === options.sourceLocale) evidence.sourceSuffixes.add(suffix)
    evidence.showsCount ||= COUNT.test(text)
  }

  const hasDual = categoriesOf(options.sourceLocale).has('two')
  function isPlural(stem: string, { suffixes, sourceSuffixes, showsCount }: Evidence): boolean {
    if (stem.endsWith('_ordinal') || options.knownPlurals.has(stem)) return true
    if (suffixes.has('plural') && keys.has(stem)) return true
    if ([...suffixes].every((suffix) => /\d/.test(suffix))) return showsCount && suffixes.has('0')
    if (showsCount && (suffixes.has('other') || keys.has(stem))) return true
    const isNumbering = sourceSuffixes.has('two') && !hasDual
    return suffixes.has('one') && suffixes.size > 1 && !isNumbering
  }
  return new Set([...stems].filter((stem) => isPlural(...stem)).map(([stem]) => stem))
}

/** Each locale's units by key. An ordinal keeps its suffix only if the plain key is taken. */
function groupPlurals(
  messages: JsonMessage[],
  options: FamilyOptions,
): Map<string, Map<string, Unit>> {
  const plurals = findPlurals(messages, options)
  const locales = new Map<string, Map<string, Unit>>()
  for (const message of messages) {
    const [, base = '', ordinal = '', suffix = ''] = SUFFIX.exec(message.key) ?? []
    const isForm = plurals.has(base + ordinal)
    const key = !isForm ? message.key : plurals.has(base) ? base + ordinal : base

    const units = locales.get(message.locale) ?? new Map<string, Unit>()
    const unit: Unit = units.get(key) ?? { forms: new Map() }
    locales.set(message.locale, units.set(key, unit))
    if (isForm) unit.forms.set(suffix, message)
    else unit.bare = message
    if (isForm) unit.type = ordinal ? 'selectordinal' : 'plural'
  }
  return locales
}

/** A translation may use only what its source takes, so a plural anywhere makes the source one. */
function shareCounts(locales: Map<string, Map<string, Family>>, sourceLocale: string): void {
  const isPlural = (family?: Family): boolean =>
    [...(family?.units.values() ?? [])].some(({ type }) => type)

  for (const [key, family] of locales.get(sourceLocale) ?? []) {
    const [unit] = [...family.units.values()] as [Unit]
    if (isPlural(family) || COUNT.test(unit.bare!.text)) continue
    if ([...locales.values()].some((families) => isPlural(families.get(key)))) unit.type = 'plural'
  }
}

/** Each locale's families by key. */
export function groupFamilies(
  messages: JsonMessage[],
  options: FamilyOptions,
): Map<string, Map<string, Family>> {
  const locales = groupPlurals(messages, options)
  const keys = new Set([...locales.values()].flatMap((units) => [...units.keys()]))
  const contexts = [...GENDERS, ...options.contexts]

  /** `friend_male` has a context if there is a `friend`, or another context of it. */
  function split(key: string): [stem: string, context: string] {
    const context = contexts.find((name) => key.endsWith(`_${name}`))
    const stem = context ? key.slice(0, -context.length - 1) : key
    const isKin = (other: string): boolean => other !== context && keys.has(`${stem}_${other}`)
    return context && (keys.has(stem) || contexts.some(isKin)) ? [stem, context] : [key, 'other']
  }
  const withContexts = new Set(
    [...keys]
      .map(split)
      .filter(([, context]) => context !== 'other')
      .map(([stem]) => stem),
  )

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
