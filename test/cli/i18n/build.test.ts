import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { rmSync } from 'node:fs'
import { transformSync } from 'esbuild'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { typeErrors } from '../support/generated-code.js'
import { checkout, makeProject } from '../support/projects.js'
import { translatedProject } from './translated-project.js'

const generated = (project) => project.snapshot(`${project.root}/src/i18n/generated`)

describe('i18n build', () => {
  it("writes what CLDR says of the app's locales into the catalogue", async () => {
    const project = translatedProject({
      en: { a: 'en', b: 'en' },
      es: { a: 'es', b: 'es' },
      'es-419': { a: '419' },
      'es-AR': {},
      no: { a: 'no' },
    })
    await project.ok('i18n', 'build')
    const texts = async (tag) => ['a', 'b'].map(await project.t(tag)).join()
    expect(await Promise.all(['nb-NO', 'es-MX', 'es-AR', 'es-GQ'].map(texts))).toEqual([
      'no,en',
      '419,es',
      '419,es',
      'es,es',
    ])
  })

  it('gives the same bytes for flat and nested files in any order', async () => {
    const flat = translatedProject({ en: { 'a.b': 'B {x}', 'a.c': 'C', z: 'Z' }, de: {} })
    const nested = translatedProject({ de: {}, en: { z: 'Z', a: { c: 'C', b: 'B {x}' } } })
    await flat.ok('i18n', 'build')
    await nested.ok('i18n', 'build')

    expect(Object.keys(generated(flat))).toHaveLength(4)
    expect(generated(nested)).toEqual(generated(flat))
    expect(await flat.ok('i18n', 'build')).toBe('Nothing to change.\n')
  })

  it('requires a locale in an Expo app under development, as Jest needs, and imports it in a release', async () => {
    const project = translatedProject(
      { en: { a: 'A' }, de: { a: 'Ä' } },
      {
        'package.json': {
          dependencies: { expo: '*', react: '*' },
          devDependencies: { typescript: '*' },
        },
      },
    )
    await project.ok('i18n', 'build')
    const index = 'src/i18n/generated/index.ts'
    const loads = (__DEV__) =>
      transformSync(project.read(index), {
        loader: 'ts',
        define: { __DEV__ },
        minifySyntax: true,
      }).code.match(/\w+(?=\("\.\/de)/g)

    expect([loads('true'), loads('false')]).toEqual([['require'], ['import']])
    expect(typeErrors(project, index)).toEqual([])
  })

  it('types a value by its strictest use in any locale', async () => {
    const project = translatedProject({
      en: {
        films: '{count} films',
        all: '<b>{at, date}</b> {who, select, other {{name}}}',
        none: 'x',
      },
      ru: { films: '{count, plural, one {# фильм} other {# фильмов}}' },
    })
    await project.ok('i18n', 'build')
    expect(project.read('src/i18n/generated/types.d.ts')).toContain(`export interface Messages {
  all: { at: Date | number; b: (text: string) => string; name: string | number; who: string | boolean }
  films: { count: number }
  none: undefined
}`)
  })

  it('reports a broken translation, which falls back as an empty one does', async () => {
    const project = translatedProject({
      en: { a: 'A {count}', b: 'B {n, plural, other {#}}', c: 'C', d: 'D', e: 'E' },
      de: { a: 'A {cuont}', b: '{n, plural, eins {#} other {#}}', c: '', d: null, e: 'Eh' },
    })
    const printed = await project.ok('i18n', 'build')

    expect(printed).toContain(`src/i18n/locales/de.json:2  a
  uses {cuont}, which the en message does not have. Did you mean {count}?`)
    expect(printed).toContain('src/i18n/locales/de.json:3  b\n  has the case "eins"')
    const t = await project.t('de')
    expect([...'abcde'].map((key) => t(key, { count: 1, n: 2 }))).toEqual([
      'A 1',
      'B 2',
      'C',
      'D',
      'Eh',
    ])
  })

  it.each([
    ['a broken source message', { en: { a: 'ok', b: 'Hi {name' } }, 'en.json:3  b\n  has a {'],
    ['a tag and a value of one name', { en: { a: '<b>{b}</b>' } }, 'uses both <b> and {b}'],
    ['a list', { en: { a: ['x'] } }, 'is a list'],
    ['invalid JSON', { en: {}, de: '{\n"a": "x"\n"b": "y"}' }, 'de.json:3:1 is not valid JSON'],
    ['a blank file', { en: {}, de: '\n' }, 'de.json is empty'],
    ['JSON that is no object', { en: '[]' }, 'must hold a JSON object'],
    ['bottomless nesting', { en: '{"a":'.repeat(200_000) }, 'nested more than 32 levels'],
    ['a bottomless key', { en: { ['a.'.repeat(40) + 'a']: 'x' } }, 'more than 32 groups deep'],
    ['a code page', { en: Buffer.from('{"a":"é"}', 'latin1') }, 'en.json:1 is not UTF-8'],
    ['two files of one locale', { en: {}, pt_BR: {}, 'pt-BR': {} }, 'are both pt-BR'],
    ['no source catalogue', { de: {} }, 'set "sourceLocale"'],
  ])('fails on %s, and writes nothing', async (_, catalogues, complaint) => {
    expect(await translatedProject(catalogues).refused(1, 'i18n', 'build')).toContain(complaint)
  })

  it('points to init in a project with no translations', async () => {
    expect((await makeProject('vite').run('i18n', 'build')).stderr).toContain(
      'funlens init --locales',
    )
  })

  it('lets keys and messages reach the code only as data', async () => {
    const texts = [
      '`; throw 1; `',
      '\\`',
      '\\',
      '"\'',
      '*/',
      '\u2028\u00a0\ufeff\u202e',
      '\r\n',
      '\ud800',
      '__proto__',
    ]
    const en = Object.fromEntries([...texts.map((text) => [text, text]), ['${x}', "$'{'x}"]])
    const project = translatedProject({ en })
    await project.ok('i18n', 'build')

    const t = await project.t('en')
    expect([...texts, '${x}'].map((key) => t(key))).toEqual([...texts, '${x}'])
    expect(project.read('src/i18n/generated/en.ts')).toMatch(/^[\n -~]*$/)
  })

  it('reads files as people save them, and skips other JSON', async () => {
    const project = translatedProject({
      en: '\uFEFF{\r\n  // The greeting\r\n  "$schema": "x.json",\r\n  "hi": "Hi",\r\n}\r\n',
      pt_br: Buffer.from('\uFEFF{"hi": "Olá"}', 'utf16le'),
      package: { version: 1 },
      'de-copy': '',
    })
    const printed = await project.ok('i18n', 'build')

    expect((await project.t('pt-BR'))('hi')).toBe('Olá')
    expect(project.read('src/i18n/generated/types.d.ts')).toContain("Locale = 'en' | 'pt-BR'\n")
    expect(printed).toContain('package.json is skipped')
  })

  it("removes the module of a locale that is gone, and none of the user's", async () => {
    const project = translatedProject({ en: {}, de: {} }, { 'src/i18n/generated/mine.ts': '' })
    await project.ok('i18n', 'build')
    rmSync(`${project.root}/src/i18n/locales/de.json`)
    await project.ok('i18n', 'build')

    expect(project.exists('src/i18n/generated/de.ts')).toBe(false)
    expect(project.exists('src/i18n/generated/mine.ts')).toBe(true)
  })
})

describe('i18n build --watch', () => {
  function watch(project, ...command: string[]) {
    const args = [`${checkout}/dist/bin/funlens.js`, 'i18n', 'build', '--watch', ...command]
    const child = spawn(process.execPath, args, { cwd: project.root })
    onTestFinished(() => void child.kill())
    let printed = ''
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (data) => (printed += data))
    const prints = (text) => vi.waitFor(() => expect(printed).toContain(text), { timeout: 60_000 })
    return { child, prints }
  }

  it('outlives a mistake, and builds when it is mended', async () => {
    const project = translatedProject({ en: { a: 'one' } })
    const { prints } = watch(project)
    await prints('Watching src/i18n/locales')

    project.write({ 'src/i18n/locales/en.json': '{ "a": ' })
    await prints('is not valid JSON')
    project.write({ 'src/i18n/locales/en.json': { a: 'two' } })
    await prints('update  src/i18n/generated/en.ts')
    expect(project.read('src/i18n/generated/en.ts')).toContain('"a":"two"')
  })

  it('goes on when the folder is removed and made anew', async () => {
    const project = translatedProject({ en: { a: 'one' } })
    const { prints } = watch(project)
    await prints('Watching src/i18n/locales')

    rmSync(`${project.root}/src/i18n/locales`, { recursive: true })
    await prints('There is no src/i18n/locales/en.json')
    project.write({ 'src/i18n/locales/en.json': { a: 'two' } })
    await prints('update  src/i18n/generated/en.ts')
    project.write({ 'src/i18n/locales/de.json': { a: 'zwei' } })
    await prints('create  src/i18n/generated/de.ts')
  })

  it('brings the hovers up to date when the first comment is written', async () => {
    const project = translatedProject({ en: { a: 'one' } })
    const { prints } = watch(project)
    await prints('Watching src/i18n/locales')

    project.write({ 'src/i18n/comments/en.json': { a: 'A number' } })
    await prints('update  src/i18n/generated/types.d.ts')
    expect(project.read('src/i18n/generated/types.d.ts')).toContain('A number')
  })

  it('starts a command after the first build, and ends with its exit code', async () => {
    const script = "process.exit(fs.existsSync('src/i18n/generated/en.ts') ? 7 : 1)"
    const { child } = watch(translatedProject(), '--', process.execPath, '-e', script)
    expect(await once(child, 'exit')).toEqual([7, null])
  })

  it('stops the command when it is stopped itself', async () => {
    const script = `process.on('SIGTERM', () => { console.log('bye'); process.exit() })
      console.log('up'); setInterval(() => {}, 1000)`
    const { child, prints } = watch(translatedProject(), '--', process.execPath, '-e', script)
    await prints('up\n')
    child.kill()
    await prints('bye')
  })
})
