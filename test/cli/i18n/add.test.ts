import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { parseCatalogue } from '../../../cli/i18n/catalogue/catalogue.js'
import { setMessages } from '../../../cli/i18n/catalogue/set-messages.js'
import { translatedProject } from './translated-project.js'

describe('add translation', () => {
  it.each([
    ['an empty file', '{}\n', '{\n  "cart.new": "N"\n}\n'],
    [
      'a flat file with tabs',
      '{\n\t"z": "Z",\n\t"10": "T"\n}',
      '{\n\t"z": "Z",\n\t"10": "T",\n\t"cart.new": "N"\n}',
    ],
    [
      'a group',
      '{\n    "cart": {\n        "a": "A"\n    },\n    "z": "Z"\n}\n',
      '{\n    "cart": {\n        "a": "A",\n        "new": "N"\n    },\n    "z": "Z"\n}\n',
    ],
    ['an empty group', '{\n  "cart": {}\n}\n', '{\n  "cart": {\n    "new": "N"\n  }\n}\n'],
    [
      'a nested file',
      '{\n  "z": { "a": "A" }\n}\n',
      '{\n  "z": { "a": "A" },\n  "cart": {\n    "new": "N"\n  }\n}\n',
    ],
    ['a file on one line', '{ "a": "\\u00e9" }', '{ "a": "\\u00e9", "cart.new": "N" }'],
    [
      'a sorted file',
      '{\n "a": "",\n "b": "",\n "d": "",\n "e": ""\n}',
      '{\n "a": "",\n "b": "",\n "cart.new": "N",\n "d": "",\n "e": ""\n}',
    ],
    [
      'CRLF, a mark and a comment',
      '\uFEFF{\r\n  "a": "A" // why\r\n}\r\n',
      '\uFEFF{\r\n  "a": "A", // why\r\n  "cart.new": "N"\r\n}\r\n',
    ],
    ['a trailing comma', '{\n  "a": "A",\n}', '{\n  "a": "A",\n  "cart.new": "N",\n}'],
    [
      'a message named as its group',
      '{\n  "cart": "C",\n  "z": {}\n}',
      '{\n  "cart": "C",\n  "z": {},\n  "cart.new": "N"\n}',
    ],
  ])('keeps the order, shape and indentation of %s', async (_, before, after) => {
    const project = translatedProject({ en: before })
    await project.ok('add', 'translation', 'cart.new', 'N')
    expect(project.catalogueText('en')).toBe(after)
  })

  it('lays a new locale out as the source is, and leaves the modules up to date', async () => {
    const project = translatedProject({ en: '{\n\t"a": {\n\t\t"b": "{n} B"\n\t}\n}\n', de: {} })
    await project.ok('add', 'translation', 'a.b', '{n} Be', '--locale', 'DE')

    expect(project.catalogueText('de')).toBe('{\n\t"a": {\n\t\t"b": "{n} Be"\n\t}\n}\n')
    expect((await project.t('de'))('a.b', { n: 1 })).toBe('1 Be')
  })

  it('says when a new message takes the name of a group in d', async () => {
    const project = translatedProject({ en: { 'shop.cart.items': 'Items', 'Wait...': 'Wait' } })
    expect(await project.ok('add', 'translation', 'shop.cart', 'Cart')).toContain(
      `Read "shop.cart.items" as ['cart.items'].`,
    )
    expect(await project.ok('add', 'translation', 'Wait', 'Wait')).not.toContain('group')
  })

  it('changes nothing the second time, and replaces a message only when told to', async () => {
    const project = translatedProject()
    await project.ok('add', 'translation', 'a', 'one')
    expect(await project.ok('add', 'translation', 'a', 'one')).toBe('Nothing to change.\n')
    expect(await project.refused(1, 'add', 'translation', 'a', 'two')).toContain('--overwrite')

    await project.ok('add', 'translation', 'a', 'two', '--overwrite')
    expect(project.catalogue('en')).toEqual({ a: 'two' })
  })

  it.each([
    [1, ['b', '{n, plural, one {x}}'], 'has no "other" case'],
    [1, ['a', '{nmae}', '--locale', 'de'], 'Did you mean {name}?'],
    [1, ['b', 'B', '--locale', 'de'], 'has no "b" to translate'],
    [1, ['a', 'A', '--locale', 'fr'], 'funlens add locale fr'],
    [1, ['group', 'G'], 'has a group named "group"'],
    [2, ['a', 'A', '--locale', '../x'], 'is not a locale'],
    [2, ['', 'A'], 'empty key'],
    [2, ['b'], 'Missing <message>'],
  ])('exits %i for %j', async (code, args, complaint) => {
    const project = translatedProject({ en: { a: '{name}', group: { b: 'B' } }, de: {} })
    expect(await project.refused(code, 'add', 'translation', ...args)).toContain(complaint)
  })

  it('loses no message and repeats none, whatever is added to whatever file', () => {
    const key = fc
      .array(fc.constantFrom('a', 'b', 'c d', '', '__proto__'), { minLength: 1, maxLength: 3 })
      .map((names) => `k.${names.join('.')}`)
    const batches = fc.array(fc.array(fc.tuple(key, fc.string()), { maxLength: 6 }), {
      maxLength: 4,
    })
    fc.assert(
      fc.property(batches, fc.boolean(), (batches, nested) => {
        const text = batches.reduce(
          (text, batch) => setMessages(text, 'en.json', new Map(batch), { nested, indent: '  ' }),
          '{}',
        )
        const { entries, problems } = parseCatalogue(text, 'en.json', 'en')
        expect(problems).toEqual([])
        expect(new Map([...entries].map(([key, { text }]) => [key, text]))).toEqual(
          new Map(batches.flat()),
        )
      }),
      { seed: 5, numRuns: 2000 },
    )
  })
})

describe('add locale', () => {
  it('adds a catalogue and its module, once', async () => {
    const project = translatedProject({ en: { a: 'A' } })
    await project.ok('add', 'locale', 'pt_br')

    expect(project.catalogueText('pt-BR')).toBe('{}\n')
    expect(project.read('src/i18n/generated/index.ts')).toContain("'pt-BR': () => import('./pt-BR")
    expect(await project.ok('add', 'locale', 'pt-BR')).toBe('Nothing to change.\n')
  })

  it.each(['german', 'index', '../de', 'xx'])('refuses %s', async (tag) => {
    expect(await translatedProject().refused(2, 'add', 'locale', tag)).toContain('is not a locale')
  })
})
