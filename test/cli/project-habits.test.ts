import { describe, expect, it } from 'vitest'
import { typeErrors } from './support/generated-code.js'
import { makeFolder, makeProject, succeed } from './support/projects.js'

const manifest = (names: string[], scripts?: object) => ({
  scripts,
  dependencies: Object.fromEntries([...names, 'react', 'funlens'].map((name) => [name, '*'])),
})
const document = 'export default ({ children }) => <html><body>{children}</body></html>\n'
const wrapped = '<body><FunlensProviders>{children}</FunlensProviders></body>'

describe("the framework's own layout", () => {
  it.each([
    ['@tanstack/react-start', '', 'src', 'src/routes/__root.jsx'],
    ['@tanstack/start', '', 'app', 'app/routes/__root.jsx'],
    [
      '@tanstack/react-start',
      "tanstackStart({ srcDirectory: './web', router: { routesDirectory: 'pages' } })",
      'web',
      'web/pages/__root.jsx',
    ],
    [
      '@remix-run/react',
      "// appDirectory: 'old'\nremix({ appDirectory: 'ui' })",
      'ui',
      'ui/root.jsx',
    ],
  ])('gives each request its store in %s, configured by %j', async (name, config, source, root) => {
    const project = makeFolder({
      'package.json': manifest([name, 'vite']),
      'vite.config.js': config,
      [root]: document,
    })
    await succeed(project, 'add', 'store', 'a')
    expect(project.read(root)).toContain(wrapped)
    expect(project.read(`${source}/funlens-providers.jsx`)).toContain('store={aStore}')
  })

  it('is wired at the Next layout that has the body', async () => {
    const passOn = '// The <body> is in [locale].\nexport default ({ children }) => children\n'
    const project = makeProject('next-app', {
      'src/app/layout.tsx': passOn,
      'src/app/[locale]/layout.tsx': document,
    })
    expect((await succeed(project, 'add', 'store', 'a')).stdout).not.toContain('left alone')
    expect(project.read('src/app/layout.tsx')).toBe(passOn)
    expect(project.read('src/app/[locale]/layout.tsx')).toContain(wrapped)
  })

  it("follows Next's pageExtensions", async () => {
    const project = makeProject('next-pages', {
      'next.config.js': "module.exports = { pageExtensions: ['page.jsx', 'api.js'] }",
      'pages/_app.page.jsx': 'export default ({ Component }) => <Component />\n',
    })
    await succeed(project, 'add', 'store', 'a')
    expect(project.read('pages/_app.page.jsx')).toContain('<FunlensProviders>')
    expect(project.exists('pages/_app.jsx')).toBe(false)
  })

  it("follows Vite's root", async () => {
    const project = makeFolder({
      'package.json': manifest(['vite']),
      'vite.config.js': "export default { root: path.resolve(__dirname, 'client') }",
      'client/index.html': '',
      'client/src/main.jsx': '',
    })
    await succeed(project, 'add', 'store', 'a')
    expect(project.exists('client/src/stores/a.js')).toBe(true)
  })
})

describe('file names', () => {
  const addHook = ['add', 'hook', 'useUserName', '--store', 'userProfile']

  it.each(['src/hooks/use-one.ts', 'src/components/nav/side-bar.tsx'])(
    'have hyphens beside %s, and the imports follow',
    async (own) => {
      const project = makeProject('vite', { [own]: '' })
      await succeed(project, 'init')
      await succeed(project, 'add', 'store', 'userProfile')
      await succeed(project, ...addHook)
      await succeed(project, 'add', 'recipe', 'view')
      expect(Object.keys(project.snapshot()).filter((path) => /[A-Z]/.test(path))).toEqual([
        'src/App.tsx',
      ])
      expect(project.read('src/components/view/example/order-form.tsx')).toMatch(/'\.\.\/view\b/)
      expect(typeErrors(project, 'src/hooks/use-user-name.ts', 'src/i18n/index.ts')).toEqual([])
    },
  )

  it('stay as they are for files that were written before the habit', async () => {
    const project = makeProject('vite')
    await succeed(project, 'add', 'store', 'userProfile')
    await succeed(project, ...addHook)
    project.write({ 'src/hooks/use-one.ts': '', 'src/hooks/use-two.ts': '' })
    expect((await succeed(project, ...addHook)).stdout).toContain('Nothing to change.')
  })
})

describe('the scripts that rebuild catalogues', () => {
  const watched = (script: string) => `funlens i18n build --watch -- ${script}`

  it.each([
    [{ start: 'expo start', ios: 'expo start --ios', android: 'expo run:android' }, 3],
    [{ start: 'react-scripts start', test: 'react-scripts test' }, 1],
    [{ dev: 'next dev', start: 'next start' }, 1],
    [{ start: 'vite', serve: 'vite preview' }, 1],
  ])('are, of %j, the first %i', async (scripts, count) => {
    const project = makeFolder({ 'package.json': manifest([], scripts) })
    await succeed(project, 'init')
    expect(Object.values(JSON.parse(project.read('package.json')).scripts)).toEqual(
      Object.values(scripts).map((script, at) => (at < count ? watched(script) : script)),
    )
  })

  it('leave out a server for production, and init says what to run', async () => {
    const project = makeFolder({ 'package.json': manifest([], { start: 'node server.js' }) })
    expect((await succeed(project, 'init')).stdout).toContain('funlens i18n build --watch')
    expect(project.read('package.json')).toContain('"start": "node server.js"')
  })
})
