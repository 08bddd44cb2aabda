import fc from 'fast-check'
import { defineLocale } from 'funlens/i18n'
import { IntlMessageFormat } from 'intl-messageformat'
import { expect, it } from 'vitest'
import { createFormats } from '../../lib/i18n/formats.js'
import { translateOne } from './catalogue-of.js'

const pick = fc.constantFrom

const literal = pick(
  'a',
  ' ',
  'é ',
  "''",
  "it's ",
  "'{'x",
  "'{a}' ",
  ' < ',
  '>',
  '#',
  '<br/>',
  '😀\n',
)
const placeholder = fc.oneof(
  pick('{s}', '{ s }', '{n}', '{0}'),
  pick(
    ...['', ', integer', ', percent', ', unknown', ', ::currency/EUR', ', ::compact-short'],
    ...[', ::.00', ', ::percent scale/100', ', ::sign-always @@#', ', ::unit/meter group-off'],
  ).map((style) => `{n, number${style}}`),
  fc
    .tuple(
      pick('date', 'time'),
      pick('', ', short', ', medium', ', long', ', full', ', ::yMMMd', ', ::jm', ', ::EEEEHms'),
    )
    .map(([type, style]) => `{at, ${type}${style}}`),
)

const { message } = fc.letrec((tie) => {
  const cases = (names: string[]) =>
    fc
      .tuple(fc.subarray(names), fc.array(tie('message'), { minLength: 3, maxLength: 3 }))
      .map(([chosen, bodies]) =>
        [...chosen, 'other'].map((name, i) => `${name} {${bodies[i % 3]}}`).join(' '),
      )
  const plural = fc
    .tuple(
      pick('n', 'k'),
      pick('plural', 'selectordinal'),
      pick('', 'offset:1 ', 'offset:3 '),
      cases(['=0', '=1', '=-1', 'zero', 'one', 'two', 'few', 'many']),
    )
    .map(([name, type, offset, body]) => `{${name}, ${type}, ${offset}${body}}`)
  const select = cases(['a', 'b', 'constructor']).map((body) => `{s, select, ${body}}`)
  const tag = fc
    .tuple(pick('b', 'link'), tie('message'))
    .map(([name, body]) => `<${name}>${body}</${name}>`)
  const part = fc.oneof(
    { maxDepth: 3 },
    fc.oneof(literal, placeholder),
    literal,
    plural,
    select,
    tag,
  )
  return { message: fc.array(part, { maxLength: 3 }).map((parts) => parts.join('')) }
})

const count = fc.oneof(
  fc.integer({ min: -2, max: 25 }),
  fc.nat(3_000_000),
  pick(0.5, 1.5, -0, 1e6, 2001.5, 1e21),
)
const values = fc.record({
  s: pick('a', 'b', 'c', 'constructor', 'toString', '', '#', '{n}', '<b>'),
  n: count,
  k: count,
  0: pick('zero', 0),
  at: fc.date({ min: new Date(0), max: new Date('2040-01-01'), noInvalidDate: true }),
})
const locale = pick('en', 'de', 'fr', 'ru', 'pl', 'ar', 'ar-EG', 'cy', 'ja', 'pt-BR', 'hi')
const tags = { b: (text) => `[${[text].flat().join('')}]`, link: () => 'link' }

it('renders what intl-messageformat does, from a file and inline', () => {
  fc.assert(
    fc.property(
      message,
      locale,
      fc.array(values, { minLength: 3, maxLength: 3 }),
      (text, locale, calls) => {
        const reference = new IntlMessageFormat(text, locale)
        const compiled = translateOne(text, locale)
        const inline = defineLocale().createTranslator(locale)
        const texts = { [locale]: text }

        for (const given of calls.map((call) => ({ ...call, ...tags }))) {
          const expected = reference.format(given)
          expect(compiled('m', given)).toBe(expected)
          expect(inline(texts, given)).toBe(expected)
        }
      },
    ),
    { seed: 5, numRuns: 1500 },
  )
})

it("gives a large count Intl's plural category and separators, in every language", () => {
  const letters = [...'abcdefghijklmnopqrstuvwxyz']
  const codes = letters.flatMap((a) => letters.map((b) => a + b))
  const counts = fc.sample(
    fc.tuple(fc.nat(1100), pick(1e3, 2e3, 3e3, 1e4, 2e4, 1e5, 1e6, 1e9), pick(1, 2, 7)),
    { seed: 5, numRuns: 400 },
  )
  const languages = Intl.PluralRules.supportedLocalesOf(codes)
  expect(languages.length).toBeGreaterThan(100)

  const numbers = counts.map(([low, unit, times]) => low + unit * times)
  for (const language of [...languages, 'ar-EG', 'de-CH', 'en-IN', 'pt-PT']) {
    const written = [...numbers, Number.MAX_SAFE_INTEGER]
    const { format } = new Intl.NumberFormat([language, 'en'])
    expect(written.map(createFormats(language, language, undefined).number())).toEqual(
      written.map(format),
    )

    for (const type of ['cardinal', 'ordinal'] as const) {
      const ours = createFormats(language, language, undefined).plural(type)
      const rules = new Intl.PluralRules(language, { type })
      expect(
        numbers.filter((n) => ours(n) !== rules.select(n)),
        language,
      ).toEqual([])
    }
  }
})
