import { join, posix, relative, sep } from 'node:path'
import { CliError } from '../errors.js'
import { diskFiles, readText, type Files } from '../files/disk.js'
import { foldersUp } from './installed.js'
import { dependsOn, readManifest } from './manifest.js'
import type { Manifest, Project } from './project.js'

/** The `packages` list of pnpm-workspace.yaml, in block or flow form. */
function pnpmPatterns(yaml: string): string[] {
  const bare = yaml.replace(/(^|\s)#.*/g, '$1')
  const list = /^packages:\s*(?:\[([^\]]*)\]|((?:\s*-.*)+))/m.exec(bare)
  const items = list?.[1]?.split(',') ?? list?.[2]?.split(/^\s*-/m) ?? []
  return items.map((item) => item.trim().replace(/^(['"])(.*)\1$/, '$2')).filter(Boolean)
}

function expand(files: Files, folder: string, [segment, ...rest]: string[]): string[] {
  if (segment === undefined) return [folder]
  if (!segment.includes('*')) return expand(files, posix.join(folder, segment), rest)

  const literal = segment.replace(/[^\w*]/g, '\\$&')
  const pattern = new RegExp(`^${literal.replace(/\*+/g, '.*')}$`)
  const children = files
    .list(folder)
    .filter((name) => name !== 'node_modules' && !name.startsWith('.') && pattern.test(name))
    .map((name) => posix.join(folder, name))
  if (segment !== '**') return children.flatMap((child) => expand(files, child, rest))
  return [
    ...expand(files, folder, rest),
    ...children.flatMap((child) => expand(files, child, [segment, ...rest])),
  ]
}

function packageFolders(files: Files, { workspaces }: Manifest): string[] {
  const patterns = [
    ...((Array.isArray(workspaces) ? workspaces : workspaces?.packages) ?? []),
    ...pnpmPatterns(readText(files, 'pnpm-workspace.yaml') ?? ''),
  ]
  const folders = new Set<string>()
  for (const pattern of patterns) {
    const matches = expand(files, '.', pattern.replace(/^!/, '').split('/'))
    for (const folder of matches) folders[pattern.startsWith('!') ? 'delete' : 'add'](folder)
  }
  folders.delete('.')
  return [...folders].map((folder) => folder.replace(/\/$/, ''))
}

const between = (from: string, to: string): string => relative(from, to).replaceAll(sep, '/')

function listsPackage(folder: string, root: string): boolean {
  const files = diskFiles(folder)
  try {
    return packageFolders(files, readManifest(files) ?? {}).includes(between(folder, root))
  } catch (error) {
    // A broken package.json somewhere above is no concern of this project's.
    if (error instanceof CliError) return false
    throw error
  }
}

/** The way up from a package to the root of the workspace that lists it. */
export function findWorkspace(root: string): string | undefined {
  const top = foldersUp(root)
    .slice(1)
    .find((folder) => listsPackage(folder, root))
  return top && between(root, top)
}

/** Every package of the project's workspace, its root first, by its path from the project. */
export function workspaceMembers({
  root,
  workspace = '.',
}: Project): { folder: string; manifest: Manifest }[] {
  const top = join(root, workspace)
  const files = diskFiles(top)
  return ['.', ...packageFolders(files, readManifest(files) ?? {})].flatMap((folder) => {
    const manifest = readManifest(files, `${folder}/package.json`)
    return manifest ? [{ folder: between(root, join(top, folder)), manifest }] : []
  })
}

/** The folders of a workspace's React packages, or of all its packages if none uses React. */
export function workspaceApps(files: Files, rootManifest: Manifest): string[] {
  const packages = packageFolders(files, rootManifest).flatMap((folder) => {
    const manifest = readManifest(files, `${folder}/package.json`)
    return manifest ? [{ folder, react: dependsOn(manifest, 'react') }] : []
  })
  const apps = packages.filter(({ react }) => react)
  return (apps.length ? apps : packages).map(({ folder }) => folder)
}
