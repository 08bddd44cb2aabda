import { describe, expect, it } from 'vitest'
import { makeProject, succeed } from '../support/projects.js'

const IMPORT = "import funlens from 'funlens/vite'\n"
const VITE = "import { defineConfig } from 'vite'\n\n"

async function init(config, { scripts, vite = '^8.0.0', args = ['--locales', 'en'] } = {}) {
  const project = makeProject('vite', {
    'vite.config.ts': config,
    'package.json': { scripts, dependencies: { funlens: '*', react: '*', vite } },
  })
  const { stdout } = await succeed(project, 'init', ...args)
  const once = project.snapshot()
  await succeed(project, 'init', ...args)
  expect(project.snapshot()).toEqual(once)
  const { scripts: after } = JSON.parse(project.read('package.json'))
  return { stdout, config: project.read('vite.config.ts'), scripts: after }
}

describe('init adds the Vite plugin', () => {
  it.each([
    ['defineConfig({ plugins: [react()] })', 'defineConfig({ plugins: [react(), funlens()] })'],
    ['{ plugins: [] }', '{ plugins: [funlens()] }'],
    ["{ base: '/a/' }", "{ base: '/a/', plugins: [funlens()] }"],
    [
      '{ ...base, plugins: [a].filter(Boolean) }',
      '{ ...base, plugins: [a, funlens()].filter(Boolean) }',
    ],
    [
      'defineConfig(async () => {\n  return {\n    plugins: [\n      a() // why\n    ],\n  }\n})',
      'defineConfig(async () => {\n  return {\n    plugins: [\n      a(), // why\n      funlens()\n    ],\n  }\n})',
    ],
  ])('to %s', async (before, after) => {
    const { config } = await init(`${VITE}export default ${before}\n`)
    expect(config).toBe(`${IMPORT}${VITE}export default ${after}\n`)
  })

  it('and leaves the scripts alone in which nothing runs before it', async () => {
    const config = 'export default {}\n'
    const plain = { dev: 'vite --open', build: 'vite build' }
    expect((await init(config, { scripts: plain })).scripts).toEqual(plain)
    const others = { dev: 'vite --config other.ts', build: 'tsc && vite build' }
    expect((await init(config, { scripts: others })).scripts).toEqual({
      dev: 'funlens i18n build --watch -- vite --config other.ts',
      build: 'funlens i18n build && tsc && vite build',
    })
  })
})

describe('init leaves the Vite config as it is', () => {
  it.each([
    'export default mergeConfig(base, { plugins: [] })',
    'export default { plugins }',
    'export default { plugins: [], ...rest }',
    'export default () => { if (a) return {}; return { plugins: [] } }',
    'const funlens = 1\nexport default {}',
    'module.exports = { plugins: [] }',
    'export default {',
  ])('and says what to add, for %s', async (before) => {
    const { config, stdout, scripts } = await init(before, { scripts: { dev: 'vite' } })
    expect(config).toBe(before)
    expect(stdout).toContain("import funlens from 'funlens/vite' in vite.config.ts")
    expect(scripts.dev).toBe('funlens i18n build --watch -- vite')
  })

  it.each([{ vite: '^4.5.0' }, { args: ['--no-locales'] }])('with %j', async (settings) => {
    expect((await init('export default {}\n', settings)).config).toBe('export default {}\n')
  })
})
