import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import { appAt, scratchFolder, type App } from './support/app.js'
import { checkout } from './support/shell.js'
import { versions } from './support/versions.js'

const commands = [
  ['init', '--locales', 'en,de'],
  ['add', 'store', 'todos', '--field', 'title', '--persist'],
  ['add', 'action', 'todos', 'load', '--async'],
  ['add', 'event', 'closed'],
  ['add', 'recipe', 'view'],
]

const biome = (style: object) => ({
  'biome.json': {
    formatter: { indentStyle: 'tab' },
    linter: { rules: { recommended: true, style } },
  },
})

const setups = [
  {
    name: 'Biome 2',
    packages: [`@biomejs/biome@${versions['@biomejs/biome']}`],
    configs: biome({ useBlockStatements: 'error', useConsistentTypeDefinitions: 'error' }),
    checks: [['biome', 'check', 'src', 'funlens.config.json']],
    turnedOff: 'biome-ignore-all lint/suspicious/noArrayIndexKey',
  },
  {
    name: 'Biome 1',
    packages: ['@biomejs/biome@1.9.4'],
    configs: biome({ useBlockStatements: 'error' }),
    checks: [['biome', 'check', 'src', 'funlens.config.json']],
    turnedOff: 'biome-ignore lint/suspicious/noArrayIndexKey',
  },
  {
    name: 'Oxlint and Oxfmt',
    packages: [`oxlint@${versions.oxlint}`, `oxfmt@${versions.oxfmt}`],
    configs: {
      '.oxlintrc.json': {
        plugins: ['react', 'import'],
        rules: {
          'import/consistent-type-specifier-style': 'error',
          'react/no-array-index-key': 'error',
        },
      },
    },
    checks: [
      ['oxlint', 'src'],
      ['oxfmt', '--check', 'src', 'funlens.config.json'],
    ],
    turnedOff: 'oxlint-disable react/no-array-index-key',
  },
]

describe.each(setups)('a project with $name', ({ packages, configs, checks, turnedOff }) => {
  let app: App
  const funlens = (args: string[]) =>
    app.run('node', join(checkout, 'dist/bin/funlens.js'), ...args)

  beforeAll(async () => {
    app = appAt(scratchFolder())
    app.write({ 'package.json': '{ "type": "module" }', 'src/main.ts': 'export const a = 1;\n' })
    await app.run('npm', 'install', '--save-dev', ...packages)
    // These tools read no imported package, so the project only says that it has them.
    const named = ['funlens', 'react', 'react-dom', 'vite']
    await app.run('npm', 'pkg', 'set', ...named.map((name) => `dependencies.${name}=*`))
    const tsconfig = { compilerOptions: { moduleResolution: 'bundler', target: 'es2022' } }
    for (const [path, config] of Object.entries({ ...configs, 'tsconfig.json': tsconfig })) {
      app.write({ [path]: JSON.stringify(config) })
    }
    for (const args of commands) expect(await funlens(args)).not.toContain('did not check')
  })

  it('passes its checks', async () => {
    for (const [tool, ...args] of checks) await app.run(`node_modules/.bin/${tool}`, ...args)
    await funlens(['i18n', 'check'])
  })

  it('has a rule turned off only where there is no fix', () => {
    const view = app.read('src/components/view/View.tsx')
    expect(view).toContain(turnedOff)
    expect(view).not.toMatch(/useBlockStatements|TypeDefinitions|specifier-style/)
  })

  it('is not changed by a second run, and keeps no copy that was fixed', async () => {
    expect(await funlens(['add', 'recipe', 'view'])).toContain('Nothing to change.')
    expect(readdirSync(join(app.root, 'src'), { recursive: true }).join()).not.toContain('.funlens')
  })
})
