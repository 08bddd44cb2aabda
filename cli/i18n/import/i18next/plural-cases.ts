import { PLURAL_CATEGORIES } from '../../../../lib/i18n/compile-message.js'
import { categoriesOf, missingCategories } from '../../plural-categories.js'
import type { Findings } from '../findings.js'
import type { JsonMessage } from '../json.js'
import type { Unit } from './families.js'

/** Where version 3 numbered a language's forms in another order than CLDR's. */
const NUMBERED_ORDER: Record<string, string[]> = {
  lv: ['one', 'other', 'zero'],
  sl: ['other', 'one', 'two', 'few'],
  he: ['one', 'two', 'many', 'other'],
  cy: ['one', 'two', 'other', 'many'],
  mt: ['one', 'few', 'many', 'other'],
}

function numberedOrder(locale: string): string[] {
  const reached = [...categoriesOf(locale)].filter(([, numbers]) => numbers.length)
  return NUMBERED_ORDER[new Intl.Locale(locale).language] ?? reached.map(([name]) => name)
}

/** The forms under the names of version 4. */
function byCategory(
  { bare, forms }: Unit,
  locale: string,
  findings: Findings,
): Map<string, JsonMessage> {
  const named = new Map<string, JsonMessage>()
  if (bare && forms.has('plural')) named.set('one', bare)
  for (const [suffix, form] of forms) {
    const category =
      suffix === 'plural'
        ? 'other'
        : /\d/.test(suffix)
          ? numberedOrder(locale)[Number(suffix)]
          : suffix
    if (!category)
      findings.remark(form, `is a plural form that ${locale} does not have. It is left out.`)
    else if (named.has(category))
      findings.remark(form, `repeats the form "${category}". It is left out.`)
    else named.set(category, form)
  }
  return named
}

/** The ICU cases of a plural, always with an `other`. */
export function pluralCases(
  unit: Unit,
  locale: string,
  findings: Findings,
): [string, JsonMessage][] {
  const { bare } = unit
  const type = unit.type === 'selectordinal' ? 'ordinal' : 'cardinal'
  const forms = byCategory(unit, locale, findings)
  const first = [...forms.values(), bare, ...unit.forms.values()].find(Boolean)!

  // i18next takes `_zero` for 0 in every language, and the bare key for a form that is missing.
  const exact: [string, JsonMessage][] = []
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
        'is also a plural, and a key has one message. The plural is kept, and this is left out.',
      )
    }
  } else if (missing.length) {
    findings.remark(first, `has no form for ${missing.join(', ')}, so another form stands in.`)
  }

  const present = PLURAL_CATEGORIES.filter((category) => forms.has(category))
  if (!forms.has('other')) forms.set('other', forms.get(present.at(-1) ?? '') ?? first)
  const named = PLURAL_CATEGORIES.filter((category) => forms.has(category))
  return [
    ...exact,
    ...named.map((category): [string, JsonMessage] => [category, forms.get(category)!]),
  ]
}
