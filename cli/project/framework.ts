import { posix } from 'node:path'
import { mentions, type Files } from '../files/disk.js'
import { configuredFolder, nextPageSuffix } from './framework-config.js'
import { dependsOn } from './manifest.js'
import type { Framework, Manifest, Project } from './project.js'

type Layout = Pick<Project, 'framework' | 'serverRendered' | 'sourceFolder' | 'rootComponents'>

export const frameworkNames: Record<Framework, string> = {
  vite: 'Vite',
  'next-app': 'Next.js (App Router)',
  'next-pages': 'Next.js (Pages Router)',
  'react-router': 'React Router',
  remix: 'Remix',
  'tanstack-start': 'TanStack Start',
  expo: 'Expo',
  react: 'React',
  plain: 'no React',
}

/** The source file at `stem`, whatever its extension, as a list of one or none. */
export function findModule(files: Pick<Files, 'exists'>, stem: string): string[] {
  const extensions = ['tsx', 'ts', 'jsx', 'js', 'mts', 'mjs']
  const found = extensions.find((extension) => files.exists(`${stem}.${extension}`))
  return found ? [posix.normalize(`${stem}.${found}`)] : []
}

/**
 * Each layout that renders the document. Route groups and `[locale]` can give an app several, and
 * one above them may only pass its children on.
 */
function rootLayouts(files: Files, folder: string, stem: string, depth = 3): string[] {
  const hasBody = (path: string): boolean => mentions(files, path, /<body[\s>][^]*<\/body>/)
  const own = findModule(files, `${folder}/${stem}`)
  if (own.some(hasBody) || !depth) return own
  const below = files
    .list(folder)
    .flatMap((name) => rootLayouts(files, `${folder}/${name}`, stem, depth - 1))
  return own.length && !below.some(hasBody) ? own : below
}

function nextLayout(files: Files): Layout {
  // Next ignores src/ once there is an app/ or pages/ beside package.json.
  const atRoot = files.exists('app') || files.exists('pages')
  const sourceFolder = !atRoot && files.exists('src') ? 'src' : '.'
  const app = posix.join(sourceFolder, 'app')
  const suffix = nextPageSuffix(files)
  return {
    framework: files.exists(app) ? 'next-app' : 'next-pages',
    serverRendered: true,
    sourceFolder,
    rootComponents: [
      ...rootLayouts(files, app, `layout${suffix}`),
      ...findModule(files, `${sourceFolder}/pages/_app${suffix}`),
    ],
  }
}

function tanStackStartLayout(files: Files): Layout {
  const setting = (key: string): string | undefined =>
    configuredFolder(files, ['vite.config', 'app.config'], key)
  const usual = files.exists('app/routes') && !files.exists('src/routes') ? 'app' : 'src'
  const sourceFolder = setting('srcDirectory') ?? setting('appDirectory') ?? usual
  const routes = setting('routesDirectory') ?? 'routes'
  // Releases differ in whether the routes are named from the source folder or from the package.
  const rootComponents = [`${sourceFolder}/${routes}`, routes]
    .flatMap((folder) => findModule(files, `${folder}/__root`))
    .slice(0, 1)
  return { framework: 'tanstack-start', serverRendered: true, sourceFolder, rootComponents }
}

/** Vite's `root` is the folder of index.html, which tells it from other settings of that name. */
function clientSourceFolder(files: Files): string {
  const root = configuredFolder(files, ['vite.config'], 'root')
  const base = root && files.exists(`${root}/index.html`) ? root : '.'
  return files.exists(`${base}/src`) ? posix.join(base, 'src') : base
}

export function detectFramework(files: Files, manifest: Manifest): Layout {
  const has = (name: string): boolean => dependsOn(manifest, name)
  if (has('next')) return nextLayout(files)
  if (has('@tanstack/react-start') || has('@tanstack/start')) return tanStackStartLayout(files)

  if (has('@react-router/dev') || has('@remix-run/react')) {
    const rootIn = (folder: string): string[] => findModule(files, `${folder}/root`)
    const configs = ['react-router.config', 'remix.config', 'vite.config']
    const sourceFolder =
      configuredFolder(files, configs, 'appDirectory') ??
      ['app', 'src', 'src/app'].find((folder) => rootIn(folder).length) ??
      'app'
    const framework = has('@react-router/dev') ? 'react-router' : 'remix'
    return { framework, serverRendered: true, sourceFolder, rootComponents: rootIn(sourceFolder) }
  }

  const sourceFolder = clientSourceFolder(files)
  const client = { serverRendered: false, sourceFolder, rootComponents: [] }
  if (has('expo')) return { ...client, framework: 'expo' }
  if (!has('react')) return { ...client, framework: 'plain' }
  return { ...client, framework: has('vite') ? 'vite' : 'react' }
}
