import { posix } from 'node:path'
import type { Files } from '../files/disk.js'
import { dependsOn } from './manifest.js'
import type { Framework, Manifest, Project } from './project.js'

type Layout = Pick<Project, 'framework' | 'serverRendered' | 'sourceFolder' | 'rootComponents'>

export const frameworkNames: Record<Framework, string> = {
  vite: 'Vite',
  'next-app': 'Next.js (App Router)',
  'next-pages': 'Next.js (Pages Router)',
  'react-router': 'React Router',
  remix: 'Remix',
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

/** Each layout with none above it. Route groups and `[locale]` can give an app several. */
function rootLayouts(files: Files, folder: string, depth = 3): string[] {
  const own = findModule(files, `${folder}/layout`)
  if (own.length || !depth) return own
  return files.list(folder).flatMap((name) => rootLayouts(files, `${folder}/${name}`, depth - 1))
}

function nextLayout(files: Files): Layout {
  // Next ignores src/ once there is an app/ or pages/ beside package.json.
  const atRoot = files.exists('app') || files.exists('pages')
  const sourceFolder = !atRoot && files.exists('src') ? 'src' : '.'
  const app = posix.join(sourceFolder, 'app')
  return {
    framework: files.exists(app) ? 'next-app' : 'next-pages',
    serverRendered: true,
    sourceFolder,
    rootComponents: [
      ...rootLayouts(files, app),
      ...findModule(files, `${sourceFolder}/pages/_app`),
    ],
  }
}

export function detectFramework(files: Files, manifest: Manifest): Layout {
  const has = (name: string): boolean => dependsOn(manifest, name)
  if (has('next')) return nextLayout(files)

  if (has('@react-router/dev') || has('@remix-run/react')) {
    const rootIn = (folder: string): string[] => findModule(files, `${folder}/root`)
    const sourceFolder = ['app', 'src', 'src/app'].find((folder) => rootIn(folder).length) ?? 'app'
    const framework = has('@react-router/dev') ? 'react-router' : 'remix'
    return { framework, serverRendered: true, sourceFolder, rootComponents: rootIn(sourceFolder) }
  }

  const sourceFolder = files.exists('src') ? 'src' : '.'
  const client = { serverRendered: false, sourceFolder, rootComponents: [] }
  if (has('expo')) return { ...client, framework: 'expo' }
  if (!has('react')) return { ...client, framework: 'plain' }
  return { ...client, framework: has('vite') ? 'vite' : 'react' }
}
