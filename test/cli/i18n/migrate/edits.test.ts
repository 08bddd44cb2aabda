import { expect, it } from 'vitest'
import { makeFolder, succeed } from '../../support/projects.js'
import { buildApp } from '../../vite/built-app.js'
import { component, importedApp, migrated } from './migrated.js'
import { runApp } from './running-app.js'

it('changes no other byte of a file with its own quotes, line ends and byte-order mark', async () => {
  const file = (...lines: string[]) => `\ufeff${lines.join('\r\n')}\r\n`
  const project = await migrated({
    page: file(
      'import React   from "react";',
      'import { useTranslation } from "react-i18next";',
      '',
      'export function Page( { name } ) {',
      '\tconst { t, i18n } = useTranslation(); // é',
      '\tReact.useEffect(() => { i18n.changeLanguage(name); }, [i18n, name]);',
      '\treturn t( "hello", "Hi", { name, unused: 1 } )  +  t("translation:hello", {name /* who */});',
      '}',
    ),
  })
  expect(project.page).toBe(
    file(
      'import React   from "react";',
      'import { i18n, useTranslator } from "./i18n/index.ts";',
      '',
      'export function Page( { name } ) {',
      '\tconst { t } = useTranslator(); // é',
      '\tReact.useEffect(() => { i18n.setLocale(name); }, [name]);',
      '\treturn t( "hello", { name: String(name ?? "") } )  +  t("hello", {name: String(name ?? "") /* who */});',
      '}',
    ),
  )
})

it('writes nothing in a dry run, and lists lines as they are', async () => {
  const project = await importedApp({ page: component(["t('title')", "t('titel')"]) })
  const before = project.snapshot()
  const { stdout } = await succeed(project, 'i18n', 'migrate', '--dry-run')
  expect(stdout).toContain('+  const { t } = useTranslator()')
  expect(stdout).toContain("src/Page.jsx:6  t('titel')")
  expect(project.snapshot()).toEqual(before)
})

it('goes folder by folder, and connects the two libraries once', async () => {
  const other = component(["t('title')"])
  const project = await migrated({ page: other, files: { 'src/cart/Cart.jsx': other } }, 'src/cart')
  expect(project.page).toBe(other)
  expect(project.read('src/cart/Cart.jsx')).toContain('useTranslator()')
  const connected = ['src/setup.js', 'src/main.tsx'].map(project.read)
  expect(connected[0]).toContain('followI18next(i18next).init(')
  expect(connected[1]).toContain('whenLanguageLoads(() => {\n  createRoot(')

  await succeed(project, 'i18n', 'migrate')
  expect(project.read('src/Page.jsx')).toContain('useTranslator()')
  expect(['src/setup.js', 'src/main.tsx'].map(project.read)).toEqual(connected)
})

it('leaves code whose looked-up keys the Vite plugin still ships', async () => {
  const project = await migrated({
    messages: { cart: { title: 'Cart' } },
    files: {
      'src/main.js': `import { t } from 'i18next'
        const heading = (translate) => translate('cart:title')
        export const show = () => heading(t)\n`,
    },
  })
  project.write({ 'src/i18n/index.ts': "export { i18n } from './instance.ts'\n" })
  expect(project.read('src/main.js')).toContain('heading(lookupNow)')
  expect(await (await buildApp(project)).run('return app.show()')).toBe('Cart')
})

it('writes JavaScript that runs, for an instance of the app’s own whose messages load late', async () => {
  const project = makeFolder({
    'package.json': {
      type: 'module',
      dependencies: { react: '^19' },
      devDependencies: { vite: '^8' },
    },
    'locales/en.json': { hello: 'Hi, <0>{{name}}</0>', title: 'Shop' },
    'locales/de.json': { hello: 'Hallo, <0>{{name}}</0>', title: 'Laden' },
    'src/setup.js': `import { createInstance } from 'i18next'
      import { initReactI18next } from 'react-i18next'
      import de from '../locales/de.json'
      import en from '../locales/en.json'
      const backend = { type: 'backend', read: async (tag, ns) => ({ de, en })[tag] }
      export const own = createInstance()
      own.use(backend).use(initReactI18next).init({ lng: 'de', fallbackLng: 'en' })\n`,
    'src/main.jsx': `import { Component } from 'react'
      import { createRoot } from 'react-dom/client'
      import { Trans, withTranslation } from 'react-i18next'
      import { own } from './setup.js'
      class Page extends Component {
        first = own.t('title')
        render() {
          return <p id="en" onClick={() => this.props.i18n.changeLanguage('en')}>{this.first}, {this.props.t('title')}: <Trans i18nKey="hello" values={{ name: '<0>"' }} components={[<b />]} /></p>
        }
      }
      const App = withTranslation()(Page)
      createRoot(document.getElementById('root')).render(<App />)\n`,
  })
  await succeed(project, 'init', '--locales', 'en', '--no-install')
  await succeed(project, 'i18n', 'import', 'locales')
  expect((await succeed(project, 'i18n', 'migrate')).stdout).toContain('Rewrote 3 of 3')

  const app = await runApp(project, 'src/main.jsx')
  expect(app.html()).toContain('Laden, Laden: Hallo, <b>&lt;0&gt;"</b>')
  await app.click('en')
  expect(app.html()).toContain('Laden, Shop: Hi, <b>&lt;0&gt;"</b>')
  expect(app.errors).toEqual([])
})
