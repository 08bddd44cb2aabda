import { cpSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, inject, it } from 'vitest'
import { OLDEST_TYPESCRIPT } from '../../cli/project/oldest-typescript.js'
import manifest from '../../package.json' with { type: 'json' }
import { appAt, scratchFolder, type App } from './support/app.js'
import { checkout } from './support/shell.js'

const entries = Object.entries(manifest.exports)
  .filter(([, files]) => typeof files !== 'string')
  .map(([entry]) => `funlens${entry.slice(1)}`)

let app: App

// A CommonJS project with `moduleResolution: node`, on the oldest TypeScript and the oldest Zod.
beforeAll(async () => {
  app = appAt(scratchFolder())
  app.overlay('jest')
  await app.run('npm', 'install', inject('tarball'), `typescript@~${OLDEST_TYPESCRIPT}`)
  await app.funlens('init', '--locales', 'en,de')
  app.write({
    'src/i18n/locales/en.json': '{ "left": "{n, plural, one {# task} other {# tasks}} left" }',
    'src/i18n/locales/de.json':
      '{ "left": "Noch {n, plural, one {# Aufgabe} other {# Aufgaben}}" }',
  })
  await app.funlens('i18n', 'build')
})

describe('Jest loads the package, and its lazy locales', () => {
  const native = JSON.stringify({ customExportConditions: ['require', 'react-native'] })

  it.each([
    ['through babel-jest', []],
    ['through ts-jest', ['--preset', 'ts-jest']],
    ['in jsdom', ['--env', 'jsdom']],
    ["with React Native's conditions", ['--testEnvironmentOptions', native]],
  ])('%s', async (_, flags) => {
    expect(await app.run('npx', 'jest', 'src/loads', ...flags)).toContain('4 passed, 4 total')
  })
})

describe('the samples of docs/testing.md pass', () => {
  /** Writes each sample to the path that it names. The translations are those that `init` made. */
  function writeSamples(runner: string): void {
    const page = readFileSync(join(checkout, 'docs/testing.md'), 'utf8')
    for (const [, path, code] of page.matchAll(/^```tsx?\n\/\/ (\S+)\n(.*?)^```/gms)) {
      if (!path.includes('i18n')) app.write({ [path]: code.replace("'vitest'", `'${runner}'`) })
    }
  }

  it('in Jest', async () => {
    writeSamples('@jest/globals')
    const flags = ['--env', 'jsdom', '--setupFilesAfterEnv', '<rootDir>/src/setup-tests.ts']
    const printed = await app.run('npx', 'jest', '-i', 'src/(cart|saving|texts)', ...flags)
    expect(printed).toContain('9 passed, 9 total')
    expect(printed).not.toContain('console.')
  })

  it('in Vitest', async () => {
    writeSamples('vitest')
    await app.run('npm', 'install', `vitest@${manifest.devDependencies.vitest}`)
    const test = { environment: 'jsdom', setupFiles: ['src/setup-tests.ts'] }
    app.write({ 'vitest.config.mjs': `export default ${JSON.stringify({ test })}` })
    expect(await app.run('npx', 'vitest', 'run', 'cart', 'saving', 'texts')).toContain(
      '9 passed (9)',
    )
  })
})

describe(`TypeScript ${OLDEST_TYPESCRIPT}`, () => {
  it.each([
    ['node', 'commonjs'],
    ['node16', 'node16'],
    ['bundler', 'esnext'],
  ])('finds and checks every entry under moduleResolution: %s', async (resolution, module) => {
    // Yjs's own declarations need a later compiler, so that entry is left to the tests of types.
    const lines = entries
      .filter((name) => name !== 'funlens/yjs')
      .map((name, i) => `export * as e${i} from '${name}'\n`)
    app.write({ 'entries.ts': lines.join('') })
    const flags = `--noEmit --strict --skipDefaultLibCheck --target es2020 --types react --module ${module} --moduleResolution ${resolution}`
    const result = await app.attempt('npx', 'tsc', 'entries.ts', ...flags.split(' '))
    expect(result).toEqual({ code: 0, output: '' })
  })

  it('passes the tests of types', async () => {
    const files = readdirSync(join(checkout, 'test'), { recursive: true, encoding: 'utf8' }).filter(
      (path) => /\.types\.tsx?$/.test(path) && !path.includes('node_modules'),
    )
    for (const path of files) {
      // A compiler before 5.5 infers no type predicate, so the one that is left out is written.
      const text = readFileSync(join(checkout, 'test', path), 'utf8').replace(
        "narrow((shape) => shape.kind === 'circle')",
        "narrow((shape): shape is Circle => shape.kind === 'circle')",
      )
      app.write({ [`types/${path}`]: text })
    }
    cpSync(join(checkout, 'test/tsconfig.types.json'), join(app.root, 'types/base.json'))
    const compilerOptions = {
      // What the tests import besides funlens and React comes from the checkout.
      paths: Object.fromEntries(
        ['vitest', 'zod', 'valibot', 'idb-keyval', '@fun-land/accessor'].map((name) => [
          name,
          [
            join(
              checkout,
              'node_modules',
              name === '@fun-land/accessor' ? `${name}/dist/index.d.ts` : name,
            ),
          ],
        ]),
      ),
      module: 'ESNext',
      moduleResolution: 'bundler',
    }
    app.write({
      'types/tsconfig.json': JSON.stringify({ extends: './base.json', compilerOptions }),
    })
    expect(files.length).toBeGreaterThan(5)
    expect(await app.attempt('npx', 'tsc', '-p', 'types')).toEqual({ code: 0, output: '' })
  })
})
