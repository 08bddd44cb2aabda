import { createHash } from 'node:crypto'
import { posix } from 'node:path'
import { setJson } from '../files/json.js'
import { ownPackage } from '../own-package.js'
import { findPlugAndPlay } from '../project/installed.js'
import { dependsOn, rangeOf, readManifest } from '../project/manifest.js'
import type { Plan } from '../project/plan.js'
import { pathFrom } from '../project/source-paths.js'
import { workspaceMembers } from '../project/workspace.js'
import { withProgress } from '../terminal/progress.js'
import { dockerNotes } from './docker-notes.js'
import { isFromRegistry, packOwnCopy } from './own-copy.js'

const shared = { inWorkspace: true }

/** What another package of the workspace depends on, as this one must spell it. */
function workspaceRange(plan: Plan, name: string): string | undefined {
  for (const { folder, manifest } of workspaceMembers(plan.project)) {
    const range = rangeOf(manifest, name)
    if (range === undefined) continue
    const [, protocol, path] = /^(file|link|portal):(?!\/)(.+)/.exec(range) ?? []
    return path ? `${protocol}:${posix.join(folder, path)}` : range
  }
  return undefined
}

async function packedRange(plan: Plan): Promise<string> {
  const own = ownPackage()
  const { name, version } = own.manifest
  if (isFromRegistry(own)) return `^${version}`

  const folder = posix.join(plan.project.workspace ?? '.', '.funlens')
  const bytes = await withProgress('Packing funlens', () => packOwnCopy(own))
  // Yarn 1 caches a tarball by its name, and would install another build of the same version.
  const hash = createHash('sha256').update(bytes).digest('hex').slice(0, 8)
  const tarball = `${folder}/${name}-${version}-${hash}.tgz`
  plan.write(tarball, bytes, shared)
  // The usual .gitignore for Node lists *.tgz, and a clone without the tarball cannot install.
  if (!plan.exists(`${folder}/.gitignore`)) plan.write(`${folder}/.gitignore`, '!*.tgz\n', shared)
  plan.notes.push(`The project installs funlens from ${tarball}, so commit that file too.`)
  return `file:${tarball}`
}

/** Yarn 2 and later make a copy for each package that names a file, unless the root names it. */
function resolveAtRoot(plan: Plan, name: string, tarball: string): void {
  const { workspace, packageManager } = plan.project
  if (!workspace || packageManager !== 'yarn@berry') return
  const path = `${workspace}/package.json`
  if (readManifest(plan, path)?.resolutions?.[name]) return
  const range = `file:./${pathFrom(plan.project, workspace, tarball)}`
  plan.write(path, setJson(plan.read(path) ?? '{}', ['resolutions', name], range), shared)
}

/**
 * Plug'n'Play makes an instance of funlens for each set of peers that it is given. So a package with
 * no React of its own passes on that of the app which uses it.
 */
function passPeersOn(plan: Plan): void {
  const { root, workspace, manifest } = plan.project
  if (!workspace || !findPlugAndPlay(root)) return
  const members = workspaceMembers(plan.project)
  for (const peer of Object.keys(ownPackage().manifest.peerDependencies ?? {})) {
    if (dependsOn(manifest, peer) || !members.some((one) => dependsOn(one.manifest, peer))) continue
    plan.edit('package.json', (text) => {
      const declared = setJson(text, ['peerDependencies', peer], '*', { sorted: true })
      return setJson(declared, ['peerDependenciesMeta', peer], { optional: true })
    })
  }
}

/** Adds funlens to package.json. A workspace gets one copy, since two would not share their state. */
export async function planOwnDependency(plan: Plan): Promise<void> {
  const { name } = ownPackage().manifest
  if (dependsOn(readManifest(plan) ?? {}, name)) return

  const range = workspaceRange(plan, name) ?? (await packedRange(plan))
  plan.edit('package.json', (text) =>
    setJson(text, ['dependencies', name], range, { sorted: true }),
  )
  plan.needsInstall = true
  passPeersOn(plan)
  if (!range.startsWith('file:')) return
  const tarball = range.slice('file:'.length)
  resolveAtRoot(plan, name, tarball)
  if (plan.project.packageManager === 'yarn' && plan.project.workspace) {
    plan.notes.push(`Yarn 1 finds ${tarball} only when you install from the workspace's root.`)
  }
  plan.notes.push(...dockerNotes(plan, tarball))
}
