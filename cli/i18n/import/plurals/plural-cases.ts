import { PLURAL_CATEGORIES } from '../../../../lib/i18n/compile-message.js'
import { categoriesOf, missingCategories } from '../../plural-categories.js'
import type { Findings, Message } from '../findings.js'
import type { Unit } from './plural-keys.js'

/** Where i18next 3 and gettext number a language's forms in another order than CLDR's. */
const NUMBERED_ORDER: Record<string, string[]> = {
  lv: ['one', 'other', 'zero'],
  sl: ['other', 'one', 'two', 'few'],
  he: ['one', 'two', 'many', 'other'],
  cy: ['one', 'two', 'other', 'many'],
  mt: ['one', 'few', 'many', 'other'],
}

/** The categories of a language's forms, where a format gives them in a row. */
export function numberedOrder(locale: string): string[] {
  const reached = [...categoriesOf(locale)].filter(([, numbers]) => numbers.length)
  return NUMBERED_ORDER[new Intl.Locale(locale).language] ?? reached.map(([name]) => name)
}

/** The languages for which i18next 3 has one form, and those whose singular is for 0 too. */
const ONE_FORM = /^(ay|bo|cgg|fa|ht|id|ja|jbo|ka|km|ko|ky|lo|ms|sah|su|th|tt|ug|vi|wo|zh)\b/
const SINGULAR_ZERO = /^(?!pt-PT)(ach|ak|am|arn|br|fil|fr|gun|ln|mfe|mg|mi|oc|pt|tg|ti|tr|uz|wa)\b/

/** A count for which `key` and `key_plural` give another form in i18next 3 than they do here. */
function whereVersion3Differs(locale: string): number | undefined {
  const readsPlural = !ONE_FORM.test(locale) && numberedOrder(locale).length <= 2
  const wasPlural = (n: number): boolean =>
    readsPlural && n !== 1 && (n > 0 || !SINGULAR_ZERO.test(locale))
  return [...categoriesOf(locale)]
    .flatMap(([category, numbers]) =>
      numbers.filter((n) => wasPlural(n) !== (category === 'other')),
    )
    .sort((a, b) => a - b)[0]
}

/** The forms under CLDR's names. */
function byCategory<M extends Message>(
  { bare, forms }: Unit<M>,
  locale: string,
  findings: Findings,
): Map<string, M> {
  const named = new Map<string, M>()
  if (bare && forms.has('plural')) named.set('one', bare)
  for (const [suffix, form] of forms) {
    const category =
      suffix === 'plural'
        ? 'other'
        : /\d/.test(suffix)
          ? numberedOrder(locale)[Number(suffix)]
          : suffix
    if (!category)
      findings.remark(
        form,
        'left-out',
        `is a plural form that ${locale} does not have. It is left out.`,
      )
    else if (named.has(category))
      findings.remark(form, 'left-out', `repeats the form "${category}". It is left out.`)
    else named.set(category, form)
  }
  return named
}

/** The ICU cases of a plural, always with an `other`. */
export function pluralCases<M extends Message>(
  unit: Unit<M>,
  locale: string,
  findings: Findings,
): [string, M][] {
  const { bare } = unit
  const type = unit.type === 'selectordinal' ? 'ordinal' : 'cardinal'
  const forms = byCategory(unit, locale, findings)
  const first = [...forms.values(), bare, ...unit.forms.values()].find(Boolean)!

  const differsAt = bare && unit.forms.has('plural') ? whereVersion3Differs(locale) : undefined
  if (differsAt !== undefined) {
    const differs = `which differ from i18next 3's for _plural in ${locale} at ${differsAt}`
    findings.remark(first, 'plural', `follows CLDR's plural rules, ${differs}.`)
  }

  // i18next takes `_zero` for 0 in every language, and the bare key for a form that is missing.
  const exact: [string, M][] = []
  if (type === 'cardinal' && forms.has('zero')) {
    if (categoriesOf(locale).get('zero')?.length !== 1) exact.push(['=0', forms.get('zero')!])
    if (!categoriesOf(locale).has('zero')) forms.delete('zero')
  }
  const missing = missingCategories([...forms.keys(), ...exact.map(([name]) => name)], locale, type)
  if (bare) {
    for (const category of forms.size ? missing : []) forms.set(category, bare)
    if (!forms.has('other')) forms.set('other', bare)
    if (![...forms.values()].some(({ text }) => text === bare.text)) {
      findings.remark(
        bare,
        'left-out',
        'is also a plural, and a key has one message. The plural is kept, and this is left out.',
      )
    }
  } else if (missing.length) {
    findings.remark(
      first,
      'plural',
      `has no form for ${missing.join(', ')}, so another form stands in.`,
    )
  }

  const present = PLURAL_CATEGORIES.filter((category) => forms.has(category))
  if (!forms.has('other')) forms.set('other', forms.get(present.at(-1) ?? '') ?? first)
  const named = PLURAL_CATEGORIES.filter((category) => forms.has(category))
  return [...exact, ...named.map((category): [string, M] => [category, forms.get(category)!])]
}
