import { join } from 'node:path'
import { makeFolder } from './folder.js'
import { LIBRARIES } from './libraries.js'
import { cataloguesOf, shownOf, valuesOf } from './texts.js'

const CATALOGUE = "import { catalogue } from '../../i18n/generated/index.js'"

/** For each way to translate, what the layout and the Client Component need. */
const WAYS = {
  none: { imports: '', body: '{children}', hook: '' },
  whole: {
    imports: "import { LocaleProvider } from 'funlens/i18n/react'",
    body: '<LocaleProvider locale="de">{children}</LocaleProvider>',
    hook: "import { useTranslator } from '../../i18n/index.js'",
  },
  picked: {
    imports: `import { pickMessages } from 'funlens/i18n'\nimport { MessagesProvider } from 'funlens/i18n/react'\n${CATALOGUE}`,
    body: "<MessagesProvider messages={await pickMessages(catalogue, 'de', ['page0'])}>{children}</MessagesProvider>",
    hook: "import { createUseProvidedTranslator } from 'funlens/i18n/react'\nconst useTranslator = createUseProvidedTranslator()",
  },
}

/** A built Next.js app that has the first page once for each way, as a Client Component. */
export function makeNextApp(keys: number, locales: number) {
  const catalogues = cataloguesOf(keys, locales)
  const messages = catalogues.get('de')!.filter(({ group }) => group === 'page0')
  const routes = Object.entries(WAYS).flatMap(([way, { imports, body, hook }]) => {
    const library = LIBRARIES[hook ? 'funlens' : 'none']
    const layout = `${imports}
export default async function Layout({ children }) {
  return <html><body>${body}</body></html>
}`
    const page = `'use client'
import { funState } from 'funlens'
import { useValue } from 'funlens/react'
${hook}
const state = funState(3)
export default function Page() {
  const count = useValue(state)
  ${library.hook('page0')}
  return <ul data-count={count}>${messages.map((one) => `<li>{${library.call(one, valuesOf(one))}}</li>`).join('')}</ul>
}`
    return [
      [`src/app/${way}/layout.js`, layout],
      [`src/app/${way}/page.js`, page],
    ]
  })

  const { root, run, remove } = makeFolder({
    'package.json': { type: 'module', dependencies: { next: '*', react: '*' } },
    // The packages are links that lead out of the folder.
    'next.config.js': "export default { output: 'export', turbopack: { root: '/' } }",
    ...LIBRARIES.funlens.files(catalogues),
    ...Object.fromEntries(routes),
  })
  run('funlens/dist/bin/funlens.js', 'i18n', 'build')
  run('next/dist/bin/next', 'build')
  return { dist: join(root, 'out'), expected: messages.map(shownOf), remove }
}
