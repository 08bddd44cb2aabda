import { execFileSync } from 'node:child_process'
import { createI18n, withPseudoLocale } from 'funlens/i18n'
import { describe, expect, it, vi } from 'vitest'
import { compileMessage } from '../../lib/i18n/compile-message.js'
import { catalogueOf, translateOne } from './catalogue-of.js'

const render = (text, values?, locale?, options?) =>
  translateOne(text, locale, options)('m', values)

describe('a message', () => {
  it('unescapes apostrophes even when it is given no values', () => {
    expect(render("isn''t")).toBe("isn't")
  })

  it("gives a quotation ICU's meaning", () => {
    expect(render("'{name}'")).toBe('{name}')
    expect(render("d'<b>")).toBe('d<b>')
  })

  it('leaves a # inside a value alone', () => {
    const text = '{n, plural, other {# of {title}}}'
    expect(render(text, { n: 2, title: 'Title #1' })).toBe('2 of Title #1')
  })

  it('never reads a value as a message', () => {
    expect(render('{a} {b}', { a: '{b}', b: "<i>''</i>" })).toBe("{b} <i>''</i>")
  })

  it.each(['constructor', '__proto__', 'toString'])('selects "other" for %s', (kind) => {
    expect(render('{kind, select, a {A} other {else}}', { kind })).toBe('else')
  })

  it('selects on a boolean', () => {
    expect(render('{on, select, true {on} other {off}}', { on: true })).toBe('on')
  })

  it('subtracts the offset for the category and for #, but not for an exact case', () => {
    const t = translateOne('{n, plural, offset:1 =1 {you} one {you and # other} other {you and #}}')
    expect([1, 2, 1235].map((n) => t('m', { n }))).toEqual([
      'you',
      'you and 1 other',
      'you and 1,234',
    ])
  })

  it('shows 0 and an empty string, and shows null as nothing', () => {
    expect(render('[{a}|{b}|{c}|{d}]', { a: 0, b: '', c: null, d: 0n })).toBe('[0|||0]')
  })

  it('hands a tag its text, in t', () => {
    expect(render('a <b>{x}</b>', { x: 1, b: (text) => `*${text}*` })).toBe('a *1*')
  })

  it('takes a list of nodes with null and undefined in it, in t.rich', () => {
    const values = { x: ['x', null], b: (text) => [text, undefined] }
    expect(translateOne('{x} <b>y</b>').rich('m', values).join('')).toBe('x y')
  })

  it('shows a date in the fixed time zone', () => {
    const at = new Date('2024-03-01T23:30:00Z')
    expect(render('{at, date, medium}', { at }, 'en', { timeZone: 'UTC' })).toBe('Mar 1, 2024')
    expect(render('{at, date, medium}', { at }, 'en', { timeZone: 'Asia/Tokyo' })).toBe(
      'Mar 2, 2024',
    )
  })

  it('reads the same on hosts with other languages and time zones', () => {
    const script = `
      import { defineLocale } from 'funlens/i18n'
      const t = defineLocale({ timeZone: 'UTC' }).createTranslator('oc')
      const oc = '{n, plural, one {# jorn} other {# jorns}} {at, time, ::Hm}'
      const host = new Intl.DateTimeFormat().resolvedOptions()
      console.log(JSON.stringify([host.locale, t({ oc }, { n: 21, at: 86e6 })]))`
    const on = (LC_ALL, TZ) =>
      JSON.parse(
        execFileSync(process.execPath, ['--input-type=module', '-e', script], {
          env: { LC_ALL, TZ },
          encoding: 'utf8',
        }),
      )
    const [[russian, first], [arabic, second]] = [
      on('ru_RU', 'Asia/Tokyo'),
      on('ar_EG', 'America/Lima'),
    ]

    expect([russian, arabic]).toEqual(['ru-RU', 'ar-EG'])
    expect(first).toMatch(/^21 jorns 23.53$/)
    expect(second).toBe(first)
  })
})

describe('a message that cannot be rendered', () => {
  it.each([
    ['a missing value', 'Hi {name}!', undefined, 'Hi {name}!'],
    ['an invalid date', 'On {at, date}.', { at: new Date(NaN) }, 'On {at}.'],
    ['a date that is undefined', 'On {at, date}.', { at: undefined }, 'On {at}.'],
    ['a date that is null', 'On {at, date}.', { at: null }, 'On {at}.'],
    ['a missing tag', 'Read <a>the {what}</a>.', { what: 'terms' }, 'Read the terms.'],
  ])('shows the rest, and reports %s', (_, text, values, shown) => {
    const onError = vi.fn()
    expect(render(text, values, 'en', { onError })).toBe(shown)
    expect(onError).toHaveBeenCalledOnce()
    expect(onError.mock.calls[0][0].message).toContain('in "m" (en)')
  })

  it('shows an unknown key as it is, and tells onMissing', () => {
    const onMissing = vi.fn()
    expect(translateOne('x', 'en', { onMissing })('toString')).toBe('toString')
    expect(onMissing).toHaveBeenCalledExactlyOnceWith({ key: 'toString', locale: 'en' })
  })
})

describe('the compiler', () => {
  it.each([
    ['{n, plural, eins {a} other {b}}', 'the case "eins"'],
    ['{n, plural, one {a} autre {b}}', 'no "other" case'],
    ['Hi {name', 'never closed'],
    ['{{name}}', 'malformed placeholder'],
    ['<b>bold', 'tag that is never closed'],
    ['{n, number, currency}', '::currency/EUR'],
    ['{n, number, ::unit/nonsense}', 'not supported'],
    ['{at, date, ::QQ}', 'not supported'],
    ['<b>'.repeat(40) + '</b>'.repeat(40), 'nested more than 32'],
    ['<b>'.repeat(16_000), 'nested more than 32'],
    ['x'.repeat(50_001), 'longer than'],
  ])('says why it refuses message %#', (text, why) => {
    expect(() => compileMessage(text, 'en')).toThrow(why)
  })
})

describe('d', () => {
  const keys = ['From:', 'Copy to...', 'length', '14d', 'Save', 'save', 'a.b', 'a.b.c', 'x.y z.']
  const texts = Object.fromEntries([...keys, '__proto__'].map((key) => [key, `«${key}»`]))
  const { t, d } = createI18n(catalogueOf({ en: texts })).current.get()

  it('keeps odd keys distinct and reachable', () => {
    const viaD = [
      d['From:'],
      d['Copy to...'],
      d.length,
      d['14d'],
      d.Save,
      d.save,
      d.a.b,
      d.a['b.c'],
      d.x['y z.'],
    ]
    expect(viaD.map((key) => t(key))).toEqual(keys.map((key) => `«${key}»`))
  })

  it('takes __proto__ as a plain key', () => {
    expect(t(d['__proto__'])).toBe('«__proto__»')
  })
})

describe('withPseudoLocale', () => {
  it('disguises the text, and leaves values and plurals working', async () => {
    const en = { save: 'Save', n: '{n, plural, one {# <b>cat</b>} other {# of {who}}}' }
    const i18n = createI18n(withPseudoLocale(catalogueOf({ en })))
    const { t } = await i18n.translator('en-XA')

    expect(i18n.locales).toEqual(['en', 'en-XA'])
    expect(t('save')).toBe('[Šááṽéé]')
    expect(t('n', { n: 1, b: (text) => `*${text}*` })).toBe('[1 *çááţ*]')
    expect(t('n', { n: 2, who: 'Ann' })).toBe('[2 óóƒ Ann]')
    expect((await i18n.translator('en-US')).t('save')).toBe('Save')
  })
})
