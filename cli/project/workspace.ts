import { posix } from 'node:path'
import { readText, type Files } from '../files/disk.js'
import { dependsOn, readManifest } from './manifest.js'
import type { Manifest } from './project.js'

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

/** The folders of a workspace's React packages, or of all its packages if none uses React. */
export function workspaceApps(files: Files, { workspaces }: Manifest): string[] {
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

  const packages = [...folders].flatMap((folder) => {
    const manifest = readManifest(files, `${folder}/package.json`)
    return manifest ? [{ folder, react: dependsOn(manifest, 'react') }] : []
  })
  const apps = packages.filter(({ react }) => react)
  return (apps.length ? apps : packages).map(({ folder }) => folder)
}
