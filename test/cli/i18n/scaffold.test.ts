import { execFileSync } from 'node:child_process'
import { describe, expect, it } from 'vitest'
import { checkout, makeFolder, makeProject } from '../support/projects.js'

async function init(project, locales = 'en,de') {
  const { code, stderr } = await project.run('init', '--locales', locales, '--yes', '--no-install')
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' })
}

const manifest = (fields) => ({ dependencies: { funlens: '*', react: '*' }, ...fields })
const node = (project, ...args: string[]) =>
  execFileSync(process.execPath, args, { cwd: project.root, encoding: 'utf8' })

describe('the i18n scaffold', () => {
  it.each([
    ['vite --open', 'funlens i18n build --watch -- vite --open'],
    ['PORT=1 vite', 'funlens i18n build && PORT=1 vite'],
    ['tsc && vite', 'funlens i18n build && tsc && vite'],
  ])('hooks the build into the dev script %s', async (dev, hooked) => {
    const project = makeProject('vite', {
      'package.json': manifest({ scripts: { dev, build: 'vite build' } }),
    })
    await init(project)
    await init(project)
    expect(JSON.parse(project.read('package.json')).scripts).toEqual({
      dev: hooked,
      build: 'funlens i18n build && vite build',
    })
  })

  it('adds locales on a second run, and keeps what the user wrote', async () => {
    const project = makeProject('vite', { 'package.json': manifest({}) })
    await init(project, 'de')
    const instance = `${project.read('src/i18n/instance.ts')}// mine\n`
    project.write({ 'src/i18n/instance.ts': instance, 'src/i18n/locales/de.json': { a: 'A' } })
    await init(project, 'de,fr')

    expect(project.read('src/i18n/instance.ts')).toBe(instance)
    expect(JSON.parse(project.read('src/i18n/locales/de.json'))).toEqual({ a: 'A' })
    expect(project.read('src/i18n/generated/types.d.ts')).toContain("Locale = 'de' | 'fr'")
  })

  const nodeNext = (options) => ({
    'tsconfig.json': {
      compilerOptions: {
        module: 'nodenext',
        strict: true,
        rootDir: 'src',
        outDir: 'out',
        ...options,
      },
      include: ['src'],
    },
  })

  it.each([
    ['JavaScript modules', 'module', {}, 'src/i18n/index.js'],
    ['JavaScript in a CommonJS package', undefined, {}, 'src/i18n/index.mjs'],
    ['TypeScript modules', 'module', nodeNext({}), 'out/i18n/index.js'],
    ['TypeScript compiled to CommonJS', undefined, nodeNext({}), 'out/i18n/index.js'],
    [
      'TypeScript with verbatim modules',
      undefined,
      nodeNext({ verbatimModuleSyntax: true }),
      'out/i18n/index.mjs',
    ],
  ])('runs in Node, without React, as %s', async (_, type, files, entry) => {
    const project = makeFolder({
      'package.json': { type, dependencies: { funlens: '*' } },
      'src/notes.md': '',
      ...files,
    }).link('funlens')
    await init(project)
    await project.run('add', 'translation', 'hi', 'Hi {name}')
    await project.run('add', 'translation', 'hi', 'Hallo {name}', '--locale', 'de')
    if (entry.startsWith('out')) node(project, `${checkout}/node_modules/typescript-7/bin/tsc`)

    const script = `import('./${entry}').then(async ({ i18n }) =>
      console.log((await i18n.translator('de')).t('hi', { name: 'Ann' })))`
    expect(node(project, '-e', script)).toBe('Hallo Ann\n')
  })

  it('gives a JavaScript project typed keys too', async () => {
    const project = makeFolder({
      'package.json': { type: 'module', dependencies: { funlens: '*' } },
      'jsconfig.json': {
        compilerOptions: { module: 'nodenext', checkJs: true, noEmit: true, strict: true },
        include: ['src'],
      },
      'src/main.js': `import { i18n } from './i18n/index.js'
        i18n.current.get().t('hi', { name: 'Ann' })
        // @ts-expect-error no such key
        i18n.current.get().t('ho')`,
    }).link('funlens')
    await init(project)
    await project.run('add', 'translation', 'hi', 'Hi {name}')
    expect(
      node(project, `${checkout}/node_modules/typescript-7/bin/tsc`, '-p', 'jsconfig.json'),
    ).toBe('')
  })
})
