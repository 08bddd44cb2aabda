/** How each library is set up in a Vite and React app, as its own guide advises. */
import { compileMessage } from '@lingui/message-utils/compileMessage'
import { generateMessageId } from '@lingui/message-utils/generateMessageId'
import type { Message } from './texts.js'

export type Catalogues = Map<string, Message[]>

export interface Library {
  files(catalogues: Catalogues): Record<string, string | object>
  /** Lines of the Vite config, which may add to `plugins`. */
  config?: string
  /** The entry's imports and declarations. */
  setUp: string
  /** The entry's choice of German, before it renders. */
  start: string
  /** The element to render. */
  root?: string
  /** A page's imports, and the first line of its component. */
  imports: string
  hook(group: string): string
  /** The expression that shows a message, given its values as an argument or as nothing. */
  call(message: Message, values: string): string
}

const keyOf = ({ group, name }: Message): string => `${group}.${name}`

const icuOf = ({ texts: [one, other] }: Message): string =>
  other ? `{count, plural, one {${one}} other {${other}}}`.replaceAll('{count} ', '# ') : one

const argument = (values: string): string => values && `, ${values}`

function byLocale(
  catalogues: Catalogues,
  path: (locale: string) => string,
  entry: (message: Message) => [string, unknown],
): Record<string, object> {
  return Object.fromEntries(
    [...catalogues].map(([locale, all]) => [path(locale), Object.fromEntries(all.map(entry))]),
  )
}

/** The app without translations, which is taken off each figure. */
const none: Library = {
  files: () => ({}),
  setUp: '',
  start: '',
  imports: '',
  hook: () => '',
  call: () => "''",
}

const funlensWhole: Library = {
  files: (catalogues) => ({
    'funlens.config.json': { i18n: 'src/i18n' },
    'src/i18n/index.js': `import { createI18n } from 'funlens/i18n'
import { createUseTranslator } from 'funlens/i18n/react'
import { catalogue } from './generated/index.js'
export const i18n = createI18n(catalogue)
export const useTranslator = createUseTranslator(i18n)`,
    ...byLocale(
      catalogues,
      (tag) => `src/i18n/locales/${tag}.json`,
      (one) => [keyOf(one), icuOf(one)],
    ),
  }),
  setUp: "import { i18n } from './i18n/index.js'",
  start: "await i18n.setLocale('de')",
  imports: "import { useTranslator } from './i18n/index.js'",
  hook: () => 'const { t } = useTranslator()',
  call: (message, values) => `t('${keyOf(message)}'${argument(values)})`,
}

const funlens: Library = {
  ...funlensWhole,
  config: "import funlens from 'funlens/vite'\nplugins.push(funlens())",
}

function inlangOf({ texts: [one, other] }: Message): unknown {
  const match = { 'form=one': one, 'form=*': other }
  const declarations = ['input count', 'local form = count: plural']
  return other ? [{ declarations, selectors: ['form'], match }] : one
}

const paraglide: Library = {
  files: (catalogues) => ({
    'project.inlang/settings.json': {
      baseLocale: 'en',
      locales: [...catalogues.keys()],
      modules: ['./node_modules/@inlang/plugin-message-format/dist/index.js'],
      'plugin.inlang.messageFormat': { pathPattern: './messages/{locale}.json' },
    },
    ...byLocale(
      catalogues,
      (tag) => `messages/${tag}.json`,
      (one) => [`${one.group}_${one.name}`, inlangOf(one)],
    ),
  }),
  config: `import { paraglideVitePlugin } from '@inlang/paraglide-js'
plugins.push(paraglideVitePlugin({ project: './project.inlang', outdir: './src/paraglide', strategy: ['globalVariable', 'baseLocale'] }))`,
  setUp: "import { setLocale } from './paraglide/runtime.js'",
  start: "setLocale('de', { reload: false })",
  imports: "import { m } from './paraglide/messages.js'",
  hook: () => '',
  call: ({ group, name }, values) => `m.${group}_${name}(${values})`,
}

/** What Lingui's macro and compiler leave in production: short ids, and a compiled catalogue. */
const lingui: Library = {
  files: (catalogues) =>
    byLocale(
      catalogues,
      (tag) => `src/locales/${tag}.json`,
      (one) => [generateMessageId(keyOf(one)), compileMessage(icuOf(one))],
    ),
  setUp: `import { i18n } from '@lingui/core'
import { I18nProvider } from '@lingui/react'
const load = (locale) => import(\`./locales/\${locale}.json\`)`,
  start: `i18n.loadAndActivate({ locale: 'de', messages: (await load('de')).default })`,
  root: '<I18nProvider i18n={i18n}><App /></I18nProvider>',
  imports: "import { useLingui } from '@lingui/react'",
  hook: () => 'const { _ } = useLingui()',
  call: (message, values) => `_('${generateMessageId(keyOf(message))}'${argument(values)})`,
}

/** A namespace for each page, which is loaded when the page asks for it. */
const i18next: Library = {
  files(catalogues) {
    const files: Record<string, Record<string, string>> = {}
    for (const [locale, messages] of catalogues) {
      for (const { group, name, texts } of messages) {
        const file = (files[`public/locales/${locale}/${group}.json`] ??= {})
        const names = texts.length > 1 ? [`${name}_one`, `${name}_other`] : [name]
        for (const [i, key] of names.entries()) file[key] = texts[i]!.replace(/\{\w+\}/, '{$&}')
      }
    }
    return files
  },
  setUp: `import i18next from 'i18next'
import backend from 'i18next-resources-to-backend'
import { initReactI18next } from 'react-i18next'
const load = async (locale, group) => (await fetch(\`/locales/\${locale}/\${group}.json\`)).json()`,
  start: `await i18next.use(backend(load)).use(initReactI18next).init({ lng: 'de', fallbackLng: 'en', ns: [] })`,
  imports: "import { useTranslation } from 'react-i18next'",
  hook: (group) => `const { t } = useTranslation('${group}')`,
  call: ({ name }, values) => `t('${name}'${argument(values)})`,
}

export const LIBRARIES = {
  none,
  funlens,
  'funlens, no plugin': funlensWhole,
  paraglide,
  lingui,
  i18next,
}
