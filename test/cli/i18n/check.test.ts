import { rmSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { translatedProject } from './translated-project.js'

async function check(catalogues, files = {}) {
  const project = translatedProject(catalogues, files)
  await project.run('i18n', 'build')
  const { code, stdout } = await project.run('i18n', 'check', '--json')
  const report = JSON.parse(stdout)
  const found = (rule) => report.problems.filter((problem) => problem.rule === rule)
  return { project, code, ...report, found, keys: (rule) => found(rule).map(({ key }) => key) }
}

describe('i18n check', () => {
  it('gives each error its locale, file, line and key, and exits 1', async () => {
    const { code, problems } = await check({
      en: { a: '{n, plural, other {#}}', b: '<b>x</b>', c: { d: 'D' } },
      fr: '{\n"a": "{n, plural, autre {#} other {#}}",\n"b": "<i>x</i>",\n"c.d": "1",\n"c": { "d": "2" }\n}',
    })
    const errors = problems.filter(({ severity }) => severity === 'error')
    const at = { locale: 'fr', file: 'src/i18n/locales/fr.json' }

    expect(code).toBe(1)
    expect(errors).toMatchObject([
      { ...at, line: 5, key: 'c.d', rule: 'duplicate-key' },
      { ...at, line: 2, key: 'a', rule: 'syntax' },
      { ...at, line: 3, key: 'b', rule: 'unknown-argument' },
    ])
  })

  it('reports a file that is no JSON, and goes on to the others', async () => {
    const { found } = await check({ en: { a: 'A' }, de: '{\n\n"a" "x"}', fr: { a: '{' } })
    expect(found('syntax')).toMatchObject([
      { locale: 'de', line: 3, message: 'is not valid JSON: colon expected.' },
      { locale: 'fr', key: 'a' },
    ])
    expect([...found('missing-key'), ...found('stale')]).toEqual([])
  })

  it('fails on stale modules, but not on ones that git gave CRLF', async () => {
    const { project } = await check({ en: { a: 'A' } })
    const path = 'src/i18n/generated/en.ts'
    project.write({ [path]: project.read(path).replaceAll('\n', '\r\n') })
    await project.ok('i18n', 'check')

    project.write({ 'src/i18n/locales/en.json': { a: 'B' } })
    const { code, stdout } = await project.run('i18n', 'check')
    expect([code, stdout]).toEqual([
      1,
      expect.stringContaining(`error ${path}:1\n  is out of date`),
    ])
  })

  it('only warns of missing and extra keys, and ends with the coverage', async () => {
    const { project, code, found, keys } = await check({
      en: { a: 'A', b: 'B', c: 'C' },
      de: { a: 'A', b: '', old: 'O' },
      'de-AT': { b: 'B' },
    })
    expect(code).toBe(0)
    expect(found('missing-key').map(({ locale, key }) => `${locale} ${key}`)).toEqual([
      'de b',
      'de c',
      'de-AT c',
    ])
    expect(keys('extra-key')).toEqual(['old'])
    expect((await project.ok('i18n', 'check')).split('\n').slice(-5)).toEqual([
      'Locale  Translated  Coverage  Errors  Warnings',
      'en             3/3      100%       0         3',
      'de             1/3       33%       0         3',
      'de-AT          2/3       66%       0         1',
      '',
    ])
  })

  it('warns of plural categories that whole numbers need', async () => {
    const two = '{n, plural, one {a} other {b}}'
    const { found } = await check({
      en: {
        two,
        exact: '{n, plural, =1 {a} other {b}}',
        nth: '{n, selectordinal, one {st} other {th}}',
      },
      fr: { two },
      ru: { two },
    })
    expect(found('plural-category').map(({ message }) => message)).toEqual([
      'lacks two, few for {n}, which en uses.',
      'lacks few, many for {n}, which ru uses.',
    ])
  })

  it('warns of apostrophes that swallow something, and of no others', async () => {
    const { keys } = await check({
      en: { name: "'{name}'", tag: "d'<b>x</b>", lost: "a '> b", fine: "it's ''{name}'' '{'x'}'" },
    })
    expect(keys('apostrophe')).toEqual(['name', 'tag', 'lost'])
  })

  it('warns of what ICU takes but ignores', async () => {
    const { keys } = await check({
      en: { br: 'a<br/>b', at: '{at, date, yyyy-MM}', ok: '{at, date, long}' },
    })
    expect([keys('self-closing-tag'), keys('unknown-style')]).toEqual([['br'], ['at']])
  })

  it('finds the keys that no source file uses', async () => {
    const used = [
      'literal',
      'cart.items',
      'a.Odd key',
      'menu.open',
      'deep.er.est',
      'error.404',
      'day.mon',
      'code_a',
      'taken.apart',
      'server.title',
    ]
    const unused = ['cart.total', 'menu.close', 'deep.er.not', 'commented']
    const source = `
      const { t, d } = useTranslator()
      t('literal'); t(d.cart.items); t(d.a['Odd key']); t(d.day[today]); t(\`error.\${status}\`); t('code_' + x)
      // t('commented')
      const { d: menu } = useTranslator('menu')
      const picked = useTranslator((all) => all.deep.er)
      const { taken } = d
      export const view = <p title={t(menu.open)}>{t(picked.d.est)}</p>`
    const en = Object.fromEntries([...used, ...unused].map((key) => [key, 'x']))
    const { keys } = await check(
      { en },
      {
        'src/View.tsx': source,
        'server/mail.js': "t('server.title')",
        'dist/old.js': "t('cart.total')",
      },
    )
    expect(keys('unused-key')).toEqual(unused)
  })
})

describe('a dropped placeholder or tag', () => {
  const files = '{n, plural, one {# file by {who}} other {# files by {who}}}'

  it('is a warning that names it', async () => {
    const { code, found } = await check({
      en: { name: 'Hi {name}', tag: '<b>Go</b> on {at, date}', count: files, case: files },
      de: {
        name: 'Hallo',
        tag: 'Los',
        count: 'Dateien von {who}',
        case: '{n, plural, one {# Datei von {who}} other {# Dateien}}',
      },
      ru: { count: '{n, plural, one {Один файл {who}} other {# файлов {who}}}' },
    })
    expect(code).toBe(0)
    expect(
      found('dropped-argument').map(({ locale, key, message }) => `${locale} ${key} ${message}`),
    ).toEqual([
      'de name drops {name}, which the en message shows.',
      'de tag drops <b>, {at}, which the en message shows.',
      'de count drops {n}, which the en message shows.',
      'de case drops {who} in one of its cases, which the en message always shows.',
      'ru count drops {n} in one of its cases, which the en message always shows.',
    ])
  })

  it('is not a choice that a language has no use for, or a count that is spelled out', async () => {
    const { found } = await check({
      en: {
        files,
        noun: '{n, plural, one {File} other {Files}}',
        pronoun: '{sex, select, male {He} other {They}} left',
        some: '{n, plural, one {{who}} other {# people}}',
      },
      ar: {
        files: '{n, plural, zero {لا شيء} one {ملف {who}} two {ملفان {who}} other {# ملف {who}}}',
      },
      fr: {
        files: '{n, plural, =0 {Aucun} one {Un fichier de {who}} other {{n, number} de {who}}}',
        some: '{n, plural, one {{who}} other {# personnes}}',
      },
      pl: { files: '{n, plural, =1 {Plik {who}} one {} other {# plików {who}}}' },
      ja: { some: '{n}人', files: '{who}の{n}件', noun: 'ファイル', pronoun: '退出' },
    })
    expect(found('dropped-argument')).toEqual([])
  })
})

it('passes the modules of the first release, which have no hovers, CLDR tables or records', async () => {
  const header = '// Generated by `funlens i18n build`. Edit the files in ../locales instead.'
  const module = (...statements) =>
    `${header}\n${statements.map((code) => `\n// prettier-ignore\n${code}\n`).join('')}`
  const { project } = await check(
    { en: { a: 'A' }, no: { a: 'Å' } },
    { 'src/uses.ts': "export const key = 'a'" },
  )
  const index = project.read('src/i18n/generated/index.ts')
  expect(index).toContain('readers')

  rmSync(`${project.root}/src/i18n/translated-from`, { recursive: true })
  project.write({
    'src/i18n/generated/index.ts': `${index.slice(0, index.indexOf('  readers'))}}\n`,
    'src/i18n/generated/types.d.ts': module(
      "export type Locale = 'en' | 'no'",
      'export interface Messages {\n  a: undefined\n}',
      "export interface Dictionary {\n  readonly a: 'a'\n}",
    ),
  })
  await project.ok('i18n', 'check', '--strict')
})
