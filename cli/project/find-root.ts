import { existsSync, realpathSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { CliError } from '../errors.js'
import { diskFiles } from '../files/disk.js'
import type { Ask } from '../terminal/ask.js'
import { dependsOn, readManifest } from './manifest.js'
import { workspaceApps } from './workspace.js'

function nearestPackage(start: string): string {
  if (!existsSync(start)) throw new CliError(`The folder ${start} does not exist.`)
  for (let folder = realpathSync(start); ; folder = dirname(folder)) {
    if (existsSync(join(folder, 'package.json'))) return folder
    if (folder === dirname(folder)) break
  }
  throw new CliError(
    `There is no package.json in ${start} or above it. Run funlens inside a project, or start one with "funlens create <dir>".`,
  )
}

/** The package at or above `cwd`. At the root of a workspace, the app that the user picks. */
export async function findRoot(cwd: string, ask: Ask): Promise<string> {
  const root = nearestPackage(resolve(cwd))
  const files = diskFiles(root)
  const manifest = readManifest(files) ?? {}
  // A root can be an app itself, with its libraries as the workspace's packages.
  const isApp =
    files.exists('funlens.config.json') ||
    (dependsOn(manifest, 'react') && ['src', 'app', 'pages'].some((name) => files.exists(name)))
  const apps = isApp ? [] : workspaceApps(files, manifest)
  if (!apps.length) return root

  const app = await ask.select({
    message: 'This is the root of a workspace. Which app is meant?',
    flag: '--cwd <dir>',
    choices: apps.map((folder) => ({ title: folder, value: folder })),
  })
  return realpathSync(join(root, app))
}
