import { describe, expect, it } from 'vitest'
import { typeErrors } from './support/generated-code.js'
import { makeProject, succeed } from './support/projects.js'

const init = ['init', '--no-locales', '--no-install']
const layout = 'src/app/layout.tsx'

async function wired(fixture: string, path: string, code?: string) {
  const project = makeProject(fixture, code === undefined ? {} : { [path]: code })
  const { stdout } = await succeed(project, ...init)
  return { code: project.read(path), stdout }
}

it('gives every store a provider behind a client boundary, and puts nothing beside src/', async () => {
  const project = makeProject('next-app')
  for (const name of ['a', 'b', 'c']) await succeed(project, 'add', 'store', name)
  expect(project.read('src/funlens-providers.tsx')).toMatch(/^"use client";\n/)
  expect(project.read('src/funlens-providers.tsx')).toContain(`  return (
    <StoreProvider store={cStore}>
      <StoreProvider store={bStore}>
        <StoreProvider store={aStore}>{children}</StoreProvider>
      </StoreProvider>
    </StoreProvider>
  );`)
  expect(project.read(layout)).toContain(`      <body>
        <FunlensProviders>{children}</FunlensProviders>
      </body>`)
  expect(['app', 'stores'].filter(project.exists)).toEqual([])
  expect(typeErrors(project, 'src/funlens-providers.tsx')).toEqual([])
})

it('wires nothing where there is no server', async () => {
  const project = makeProject('vite')
  const { stdout } = await succeed(project, 'add', 'store', 'a')
  expect(stdout.match(/(create|update) .*/g)).toEqual([
    'create  funlens.config.json',
    'create  src/stores/a.ts',
  ])
})

describe('the root component', () => {
  it('has all of its body wrapped in React Router and Remix', async () => {
    expect((await wired('react-router', 'app/root.tsx')).code).toContain(`      <body>
        <FunlensProviders>
          {children}
          <Scripts />
        </FunlensProviders>
      </body>`)
    expect((await wired('remix', 'app/root.tsx')).code).toContain(
      '\t\t\t\t<FunlensProviders>\n\t\t\t\t\t<Outlet />\n',
    )
  })

  it('keeps the text of a template literal that it indents', async () => {
    const code =
      'export default () => (\n  <body>\n    <style>{`\n a {}\n`}</style>\n  </body>\n)\n'
    expect((await wired('next-app', layout, code)).code).toContain(
      '      <style>{`\n a {}\n`}</style>\n',
    )
  })

  const component = 'export default ({ children }) => <body>{children}</body>\n'
  const line = 'import { FunlensProviders } from "@/funlens-providers"'
  it.each([
    [`"use client"\n\n`, `"use client"\n\n${line}\n\n`],
    [`// Licence\n\n/** The root. */\n`, `// Licence\n\n${line}\n\n/** The root. */\n`],
    [`// @ts-nocheck\n`, `// @ts-nocheck\n${line}\n\n`],
    [`import a from "a"\nimport "./a.css"\n`, `import a from "a"\n${line}\nimport "./a.css"\n`],
    [`import "./a.css" // theme\n`, `import "./a.css" // theme\n${line}\n`],
  ])('that begins with %j keeps that first', async (top, expected) => {
    const { code } = await wired('next-app', layout, top + component)
    expect(code.replaceAll("'", '"')).toBe(
      expected +
        component.replace('>{children}<', '><FunlensProviders>{children}</FunlensProviders><'),
    )
  })

  it('is made for a Pages Router that has none', async () => {
    const { code } = await wired('next-pages', 'pages/_app.jsx')
    expect(code).toMatch(
      /^import \{ FunlensProviders \} from '..\/funlens-providers';\n\nexport default function App\(\{ Component, pageProps \}\) \{/,
    )
  })

  it('is found behind a higher-order component, and may return any expression', async () => {
    const code =
      'function App({ Component }) {\n  return Component.layout(<Component />)\n}\nexport default withTheme(App)\n'
    expect((await wired('next-pages', 'pages/_app.js', code)).code).toContain(`  return (
    <FunlensProviders>
      {Component.layout(<Component />)}
    </FunlensProviders>
  )`)
  })

  it.each([
    ['no body', 'next-app', layout, 'export default ({ children }) => <Shell>{children}</Shell>'],
    [
      'two bodies',
      'next-app',
      layout,
      'export default ({ a }) => (a ? <body>a</body> : <body>b</body>)',
    ],
    ['a syntax error', 'next-app', layout, 'export default <body>'],
    [
      'our name taken',
      'next-app',
      layout,
      'const FunlensProviders = 1\nexport default () => <body>a</body>',
    ],
    ['a class', 'next-pages', 'pages/_app.js', 'export default class extends App {}'],
    [
      'two returns',
      'next-pages',
      'pages/_app.js',
      'export default function App({ a }) { if (a) return <A />; return <B /> }',
    ],
  ])(
    'with %s is left alone, and the lines to add are printed',
    async (_, fixture, path, original) => {
      const { code, stdout } = await wired(fixture, path, original)
      expect(code).toBe(original)
      expect(stdout).toMatch(
        /left alone.*\n {2}import \{ FunlensProviders \} from .*\n {2}<FunlensProviders>/,
      )
    },
  )
})

it('prints the provider to add when the providers file has been rewritten', async () => {
  const own = 'export { Mine as FunlensProviders } from "./mine";\n'
  const project = makeProject('next-app', { 'src/funlens-providers.tsx': own })
  const { stdout } = await succeed(project, 'add', 'store', 'a')
  expect(project.read('src/funlens-providers.tsx')).toBe(own)
  expect(stdout).toContain('<StoreProvider store={aStore}>')
})
