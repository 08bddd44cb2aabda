import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { makeFolder } from './folder.js'
import { LIBRARIES, type Library } from './libraries.js'
import { cataloguesOf, PAGES, shownOf, valuesOf, type Message } from './texts.js'

function printPage(library: Library, messages: Message[]): string {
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
  const catalogues = cataloguesOf(keys, locales)
  const onPage = (i: number, locale: string): Message[] =>
    catalogues.get(locale)!.filter(({ group }) => group === `page${i}`)

  const files = {
    'package.json': { name: 'app', type: 'module', dependencies: { react: '*' } },
    'index.html':
      '<meta charset="utf-8"><div id="root"></div><script type="module" src="/src/main.jsx"></script>',
    'vite.config.js': `const plugins = []\n${library.config ?? ''}\nexport default { plugins, resolve: { dedupe: ['react'] } }`,
    'src/state.js': "import { funState } from 'funlens'\nexport const state = funState(3)",
    'src/main.jsx': printMain(library),
    ...Object.fromEntries(
      Array.from({ length: PAGES }, (_, i) => [
        `src/page${i}.jsx`,
        printPage(library, onPage(i, 'en')),
      ]),
    ),
    ...library.files(catalogues),
  }
  const { root, run, remove } = makeFolder(files)

  return {
    dist: join(root, 'dist'),
    /** What a German reader must see on the first page. */
    expected: onPage(0, 'de').map((one) => (name === 'none' ? '' : shownOf(one))),
    compileCatalogues: () => run('funlens/dist/bin/funlens.js', 'i18n', 'build'),
    bundle: () => run('vite/bin/vite.js', 'build'),
    /** Forgets earlier builds, as a new machine of a CI has. */
    clearCache: () => rmSync(join(root, 'node_modules/.cache'), { recursive: true, force: true }),
    remove,
  }
}

export type App = ReturnType<typeof makeApp>
