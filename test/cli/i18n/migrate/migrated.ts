import { makeProject, succeed } from '../../support/projects.js'

interface App {
  /** The code of `src/Page.jsx`. */
  page?: string
  /** The options of `init`, as code. */
  options?: string
  /** i18next's English files, by namespace. */
  messages?: Record<string, object>
  files?: Record<string, string | Uint8Array | object>
  importFlags?: string[]
}

export const UNESCAPED = 'interpolation: { escapeValue: false }'

/** A JavaScript app on i18next, whose messages have been imported. */
export async function importedApp({ page = '', options = UNESCAPED, files, ...app }: App) {
  const { messages = { translation: { title: 'Shop', hello: 'Hi, {{name}}' } } } = app
  const resources = Object.entries(messages).map(([name, one]) => [`locales/en/${name}.json`, one])
  const project = makeProject('vite', {
    'src/setup.js': `import i18next from 'i18next'\n\ni18next.init({ ${options} })\n\nexport default i18next\n`,
    'src/Page.jsx': page,
    ...Object.fromEntries(resources),
    ...files,
  })
  await succeed(project, 'init', '--locales', 'en', '--no-install')
  await succeed(project, 'i18n', 'import', 'locales', ...(app.importFlags ?? []))
  return project
}

export async function migrated(app: App, ...args: string[]) {
  const project = await importedApp(app)
  const { stdout } = await succeed(project, 'i18n', 'migrate', ...args)
  return { ...project, stdout, page: project.read('src/Page.jsx') }
}

/** A component whose body is these lines, below `const { t, i18n } = useTranslation(…)`. */
export function component(lines: string[], hookArguments = ''): string {
  const body = lines.map((line) => `  ${line}\n`).join('')
  return `import { Trans, useTranslation } from 'react-i18next'

export function Page({ name, n }) {
  const { t, i18n } = useTranslation(${hookArguments})
${body}}
`
}
