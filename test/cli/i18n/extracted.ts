import { createElement } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import { makeFolder, makeProject, succeed } from '../support/projects.js'

type Contents = Record<string, string | Uint8Array | object>

/** In JavaScript, no compiler has to start. */
const javaScript = {
  'package.json': { type: 'module', dependencies: { react: '^19', vite: '^8', funlens: '*' } },
  'src/main.js': "import 'react'\n",
}
const initialised = new Map<string | undefined, Contents>()

/** The files of a project after `init`, which runs once for each fixture. */
async function filesAfterInit(fixture: string | undefined): Promise<Contents> {
  if (!initialised.has(fixture)) {
    const project = fixture ? makeProject(fixture) : makeFolder(javaScript)
    await succeed(project, 'init', '--locales', 'en,de', '--no-install', '--yes')
    const paths = Object.entries(project.snapshot()).filter(([, content]) => content)
    initialised.set(fixture, Object.fromEntries(paths.map(([path]) => [path, project.bytes(path)])))
  }
  return initialised.get(fixture)!
}

/** A React project with translations set up, and these files written over it. */
export async function appWith(files: Contents, fixture?: string) {
  const project = makeFolder({ ...(await filesAfterInit(fixture)), ...files })
  const run = async (...args: string[]) => (await succeed(project, 'i18n', ...args)).stdout
  return {
    ...project,
    messages: (locale = 'en') => JSON.parse(project.read(`src/i18n/locales/${locale}.json`)),
    extract: (...args: string[]) => run('extract', ...args),
    rename: (...args: string[]) => run('rename', ...args),
    load: (path: string) => import(`${project.root}/${path}`),
  }
}

export const htmlOf = (component, props = {}) =>
  renderToStaticMarkup(createElement(component, props))
