import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { LIBRARIES, type Library } from './libraries.js'
import { LOCALES, messagesOf, type Message } from './texts.js'

const checkout = fileURLToPath(new URL('../../..', import.meta.url))
const peers = fileURLToPath(new URL('node_modules', import.meta.url))

/** The first page has 20 messages, and the other pages share the rest. Every message is used. */
const [PAGES, FIRST_PAGE] = [30, 20]

function printPage(library: Library, messages: Message[]): string {
  const valuesOf = ({ texts }: Message): string =>
    texts[1] ? '{ count }' : texts[0].includes('{') ? "{ name: 'Ann' }" : ''
  return `import { useValue } from 'funlens/react'
import { state } from './state.js'
${library.imports}
export default function Page() {
  const count = useValue(state)
  ${library.hook(messages[0]!.group)}
  return (
    <ul data-count={count}>
${messages.map((one) => `      <li>{${library.call(one, valuesOf(one))}}</li>`).join('\n')}
    </ul>
  )
}
`
}

function printMain({ setUp, start, root = '<App />' }: Library): string {
  const pages = Array.from({ length: PAGES }, (_, i) => `  lazy(() => import('./page${i}.jsx')),`)
  return `import { useValue } from 'funlens/react'
import { lazy, Suspense } from 'react'
import { createRoot } from 'react-dom/client'
import { state } from './state.js'
${setUp}

const pages = [\n${pages.join('\n')}\n]
function App() {
  const Page = pages[Number(location.hash.slice(1))]
  return <Suspense><h1>{useValue(state)}</h1><Page /></Suspense>
}
async function start() {
  ${start}
  createRoot(document.getElementById('root')).render(${root})
}
start()
`
}

/** An app of lazy pages in a temporary folder. */
export function makeApp(name: keyof typeof LIBRARIES, keys: number, locales: number) {
  const library = LIBRARIES[name]
  const groups = Array.from({ length: PAGES }, (_, i) =>
    i ? Math.floor((keys - FIRST_PAGE + i - 1) / (PAGES - 1)) : FIRST_PAGE,
  )
  const catalogues = new Map(LOCALES.slice(0, locales).map((tag) => [tag, messagesOf(tag, groups)]))
  const onPage = (i: number, locale: string): Message[] =>
    catalogues.get(locale)!.filter(({ group }) => group === `page${i}`)

  const root = mkdtempSync(join(tmpdir(), 'funlens-messages-'))
  const files = {
    'package.json': { name: 'app', type: 'module', dependencies: { react: '*' } },
    'index.html':
      '<meta charset="utf-8"><div id="root"></div><script type="module" src="/src/main.jsx"></script>',
    'vite.config.js': `const plugins = []\n${library.config ?? ''}\nexport default { plugins, resolve: { dedupe: ['react'] } }`,
    'src/state.js': "import { funState } from 'funlens'\nexport const state = funState(3)",
    'src/main.jsx': printMain(library),
    ...Object.fromEntries(
      groups.map((_, i) => [`src/page${i}.jsx`, printPage(library, onPage(i, 'en'))]),
    ),
    ...library.files(catalogues),
  }
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(
      join(root, path),
      typeof content === 'string' ? content : JSON.stringify(content, null, 2),
    )
  }
  mkdirSync(join(root, 'node_modules'))
  const link = (target: string, as: string): void =>
    symlinkSync(target, join(root, 'node_modules', as), 'junction')
  link(checkout, 'funlens')
  link(join(checkout, 'node_modules/vite'), 'vite')
  for (const peer of readdirSync(peers))
    if (!/^(\.|vite$)/.test(peer)) link(join(peers, peer), peer)

  const run = (script: string, ...args: string[]): void =>
    void execFileSync(process.execPath, [join(checkout, script), ...args], {
      cwd: root,
      stdio: 'pipe',
      maxBuffer: 2 ** 28,
    })

  return {
    dist: join(root, 'dist'),
    /** What a German reader must see on the first page. */
    expected: onPage(0, 'de').map(({ texts }) =>
      name === 'none' ? '' : texts.at(-1)!.replace('{count}', '3').replace('{name}', 'Ann'),
    ),
    compileCatalogues: () => run('dist/bin/funlens.js', 'i18n', 'build'),
    bundle: () => run('node_modules/vite/bin/vite.js', 'build'),
    /** Forgets earlier builds, as a new machine of a CI has. */
    clearCache: () => rmSync(join(root, 'node_modules/.cache'), { recursive: true, force: true }),
    remove: () => rmSync(root, { recursive: true, force: true }),
  }
}

export type App = ReturnType<typeof makeApp>
