import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { parseCatalogue } from '../../../cli/i18n/catalogue/catalogue.js'
import { renameMessages } from '../../../cli/i18n/catalogue/rename-messages.js'
import { refuse, succeed } from '../support/projects.js'
import { appWith } from './extracted.js'
import { translatedProject } from './translated-project.js'

const en = { cart: { title: 'Cart', items: '{count} items' }, home: { title: 'Home' }, ok: 'OK' }
const shop = (files = {}) =>
  appWith({
    'src/i18n/locales/en.json': en,
    'src/i18n/locales/de.json': { 'cart.title': 'Korb', 'cart.old': 'Alt', ok: 'Gut' },
    ...files,
  })

async function renamed(code: string, from: string, to: string) {
  const app = await shop({ 'src/Cart.jsx': code })
  const report = await app.rename(from, to)
  return { code: app.read('src/Cart.jsx'), report }
}

describe('i18n rename', () => {
  it('renames a group in every catalogue, in the comments and in the generated modules', async () => {
    const app = await shop({ 'src/i18n/comments/en.json': { 'cart.title': 'A heading' } })
    const before = app.read('src/i18n/locales/en.json')
    await app.rename('cart', 'basket')
    expect(app.read('src/i18n/locales/en.json')).toBe(before.replace('"cart"', '"basket"'))
    expect(app.messages('de')).toEqual({ 'basket.title': 'Korb', 'basket.old': 'Alt', ok: 'Gut' })
    expect(app.read('src/i18n/comments/en.json')).toContain('"basket.title": "A heading"')
    expect(app.read('src/i18n/generated/de.js')).toContain('"basket.title":"Korb"')
  })

  it('keeps an outdated translation outdated', async () => {
    const app = await shop()
    await succeed(app, 'i18n', 'build')
    app.write({ 'src/i18n/locales/en.json': { ...en, ok: 'Agreed' } })
    await app.rename('ok', 'home.yes')
    expect(app.messages().home).toEqual({ title: 'Home', yes: 'Agreed' })
    expect(app.read('src/i18n/translated-from/de.jsonl')).toMatch(/\["home.yes","\w+","OK"\]\n$/)
  })

  it.each([
    ['cart', 'basket'],
    ['cart', 'cart.page'],
    ['ok', 'ok.label'],
  ])('writes nothing in a dry run or a second run of %s to %s', async (from, to) => {
    const app = await shop()
    const before = app.snapshot()
    await app.rename(from, to, '--dry-run')
    expect(app.snapshot()).toEqual(before)
    await app.rename(from, to)
    const after = app.snapshot()
    expect(after).not.toEqual(before)
    expect(await app.rename(from, to)).toContain('Nothing to change.')
    expect(app.snapshot()).toEqual(after)
  })

  it.each([
    ['cart.title', 'home.title', 1, 'en.json:7  home.title\n  is there already'],
    ['cart', 'home', 1, 'is there already, so "cart.title" cannot take its name'],
    ['cart.title', 'cart.old', 1, 'de.json:3  cart.old\n  is there already'],
    ['ok', 'home', 1, 'makes "home" a group'],
    ['cart', 'ok', 1, 'is a message, so no group can have that name'],
    ['cart.titel', 'a', 1, 'Did you mean "cart.title"?'],
    ['cart', 'basket.', 2, 'has a stray dot'],
    ['cart', '', 2, 'has an empty key'],
  ])('refuses %s to "%s"', async (from, to, code, problem) => {
    expect(await refuse(await shop(), code, 'i18n', 'rename', from, to)).toContain(problem)
  })
})

describe('renaming in the code', () => {
  const hook = 'const { t, d } = useTranslator(); '
  it.each([
    ["t('«cart.title»'); t.rich(\"«cart.title»\"); t.has(`«cart.title»`); t('home.title')"],
    ["const { t: say } = useTranslator(); say(on ? '«cart.title»' : 'ok')"],
    ["i18n.current.get().t('«cart.title»'); const key = '«cart.title»'; t(key)"],
    [`${hook}t(d.«cart.title»); t(d.home.title); useMemo(f, [d]); all.map((d) => d.cart.title)`],
    ['const translator = await i18n.translator(tag); use(translator.d.«cart.title»)'],
    ['const show = ({ t, d }) => t(d.«cart.title»)'],
  ])('rewrites %s', async (code) => {
    const result = await renamed(code.replace(/[«»]/g, ''), 'cart.title', 'page.top.heading')
    expect(result.code).toBe(code.replaceAll('«cart.title»', 'page.top.heading'))
    expect(result.report).not.toContain('a look')
  })

  it.each([
    [
      'cart.title',
      'cart.name',
      `${hook}const { title, items } = d.cart; t(title)`,
      `${hook}const { name: title, items } = d.cart; t(title)`,
    ],
    [
      'cart.title',
      'cart.my title',
      `${hook}const c = d.cart; t(c.title)`,
      `${hook}const c = d.cart; t(c['my title'])`,
    ],
    [
      'cart',
      'shop.cart',
      'const { d: { cart } } = useTranslator(); t(cart.title)',
      'const { d: { shop: { cart: cart } } } = useTranslator(); t(cart.title)',
    ],
    [
      'cart',
      'bag',
      "const { d } = useTranslator('cart'); t(d.title)",
      "const { d } = useTranslator('bag'); t(d.title)",
    ],
    [
      'cart',
      'a.b',
      "const { d } = useTranslator('cart'); t(d.title)",
      'const { d } = useTranslator((d) => d.a.b); t(d.title)',
    ],
    [
      'cart',
      'bag',
      'const { d } = useTranslator((all) => all.cart); t(d.title)',
      'const { d } = useTranslator((all) => all.bag); t(d.title)',
    ],
    [
      'cart.title',
      'top',
      "const { d } = useTranslator(['cart']); t(d.cart.title)",
      "const { d } = useTranslator(['top', 'cart']); t(d.top)",
    ],
    [
      'cart.title',
      'top',
      "const { t, d } = useTranslator('cart'); t(d.title)",
      "const { t } = useTranslator('cart'); t('top')",
    ],
    ['cart', 'bag', 't(`cart.${name}`); t("cart." + name)', 't(`bag.${name}`); t("bag." + name)'],
  ])('follows %s to %s in %s', async (from, to, before, after) => {
    expect((await renamed(before, from, to)).code).toBe(after)
  })

  it.each([
    ['t(`cart.${name}`)', '`cart.${name}`\n  is computed'],
    ['t(props.label)', 'props.label\n  is computed'],
    [`${hook}t(d.cart[name])`, 'd.cart[name]\n  is a group whose keys change'],
    [`${hook}show(d.cart)`, 'd.cart\n  is a group whose keys change'],
    [`${hook}const { title } = d.cart`, 'title\n  is no longer in the group'],
    ["state.at('cart.title')", "'cart.title'\n  may be the key, or only look like it"],
    ["const { t } = useTranslation(); t('cart.title')", "'cart.title'\n  may be the key"],
  ])('leaves and lists %s', async (code, remark) => {
    const result = await renamed(`\n${code}`, 'cart.title', 'top')
    expect(result.code).toBe(`\n${code}`)
    expect(result.report).toContain(`1 place needs a look.\nsrc/Cart.jsx:2  ${remark}`)
  })

  it('says nothing of a computed key that cannot be one that changes', async () => {
    expect((await renamed('t(`home.${name}`)', 'cart', 'bag')).report).not.toContain('a look')
  })

  it('rewrites a string whose type says that it is a key', async () => {
    const code = `import type { Messages } from './i18n/generated/types'
const links: { label: keyof Messages; path: 'cart.title' }[] = [{ label: 'cart.title', path: 'cart.title' }]
type Values = Messages['cart.title']
`
    const project = translatedProject({ en }, { 'src/links.ts': code })
    await succeed(project, 'i18n', 'build')
    await succeed(project, 'i18n', 'rename', 'cart', 'bag')
    expect(project.read('src/links.ts')).toBe(code.replace(/(?<=label: '|Messages\[')cart/g, 'bag'))
  })
})

describe('renaming in a catalogue', () => {
  const rename = (text: string, keys: [string, string][]) =>
    renameMessages(text, 'en.json', new Map(keys), { nested: false, indent: '  ' })

  it('takes away a group that is left empty, and loses no comment', () => {
    const text =
      '{\n  "a": {\n    "x": "1" // why\n  },\n  "b": { "y": "2" },\n  "c": {\n    "z": "3"\n  }\n}\n'
    expect(
      rename(text, [
        ['a.x', 'b.v'],
        ['c.z', 'b.w'],
      ]),
    ).toBe('{\n  "a": {\n    // why\n  },\n  "b": { "y": "2", "v": "1", "w": "3" }\n}\n')
  })

  it('gives each message its new key and keeps the JSON valid, whatever the layout', () => {
    const name = fc.constantFrom('a', 'b', 'c', 'a.d', 'e f')
    const group = (member) => fc.dictionary(name, member, { minKeys: 1, noNullPrototype: true })
    const tree = group(fc.oneof(fc.string(), group(fc.oneof(fc.string(), group(fc.string())))))
    const target = fc.constantFrom('z', 'a.z', 'z.y', 'b.c.z', 'e f.z')
    const read = (text: string) =>
      [...parseCatalogue(text, 'en.json', 'en').entries].map(([key, { text }]) => [key, text])
    const property = fc.property(
      tree,
      fc.nat(),
      fc.nat(2),
      target,
      fc.nat(2),
      (json, pick, depth, to, indent) => {
        const text = JSON.stringify(json, null, indent)
        const messages = read(text)
        const from = messages[pick % messages.length][0]
          .split('.')
          .slice(0, depth + 1)
          .join('.')
        const moved = (key) =>
          key === from || key.startsWith(`${from}.`) ? to + key.slice(from.length) : key
        const result = rename(
          text,
          messages.map(([key]) => [key, moved(key)]).filter(([a, b]) => a !== b),
        )
        JSON.parse(result)
        expect(Object.fromEntries(read(result))).toEqual(
          Object.fromEntries(messages.map(([key, text]) => [moved(key), text])),
        )
      },
    )
    fc.assert(property, { seed: 17, numRuns: 200 })
  })
})
