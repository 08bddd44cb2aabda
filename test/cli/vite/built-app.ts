import { execFile } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { promisify } from 'node:util'
import { build, createLogger } from 'vite'
import { createPlugins } from '../../../cli/vite/plugins.js'
import { checkout, makeFolder } from '../support/projects.js'

/** Texts that name their locale and key, such as `de:home`, so that a test can look for them. */
export const texts = (locale, ...keys) =>
  Object.fromEntries(keys.map((key) => [key, `${locale}:${key}`]))

const INSTANCE = `import { createI18n, withPseudoLocale } from 'funlens/i18n'
import { catalogue } from './generated/index.js'
export const errors = []
export const i18n = createI18n(withPseudoLocale(catalogue), { onError: (error) => errors.push(error.message) })
`

/** A JavaScript project whose catalogues have not been built. */
export function translatedApp(catalogues, files) {
  const paths = Object.entries(catalogues).map(([tag, all]) => [
    `src/i18n/locales/${tag}.json`,
    all,
  ])
  return makeFolder({
    'package.json': { name: 'shop', type: 'module' },
    'funlens.config.json': { i18n: 'src/i18n' },
    'src/i18n/index.js': INSTANCE,
    ...Object.fromEntries(paths),
    ...files,
  })
}

export const alias = { 'funlens/i18n': `${checkout}lib/i18n/index.ts` }

/** Builds `src/main.js` with the plugin. */
export async function buildApp(app, { options, ...settings } = {}) {
  const warnings = []
  await build({
    root: app.root,
    configFile: false,
    mode: 'production',
    logLevel: 'warn',
    customLogger: { ...createLogger('silent'), warn: (text) => warnings.push(text) },
    resolve: { alias },
    plugins: [createPlugins(options)],
    build: {
      modulePreload: false,
      ...settings,
      rolldownOptions: {
        input: `${app.root}/src/main.js`,
        preserveEntrySignatures: 'exports-only',
        output: { entryFileNames: 'main.js', ...settings.output },
      },
    },
  })
  const paths = readdirSync(`${app.root}/dist`, { recursive: true })
    .filter((path) => path.endsWith('.js'))
    .map((path) => `dist/${path}`)

  return {
    warnings,
    paths,
    /** The built files that hold a text. */
    holding: (text) => paths.filter((path) => app.read(path).includes(text)),
    /** Runs the body of an async function in a new process, with the entry's exports as `app`. */
    async run(body) {
      const script = `import fs from 'node:fs'
        const app = await import('./dist/main.js')
        console.log(JSON.stringify(await (async () => { ${body} })()))`
      const args = ['--input-type=module', '--eval', script]
      const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: app.root })
      return JSON.parse(stdout)
    },
  }
}
