import { existsSync, readFileSync } from 'node:fs'
import { createRequire, syncBuiltinESMExports } from 'node:module'
import { dirname, join } from 'node:path'

/** `start` and each folder above it. */
export function foldersUp(start: string): string[] {
  return start === dirname(start) ? [start] : [start, ...foldersUp(dirname(start))]
}

/** The file that stands in for node_modules under Yarn's Plug'n'Play. */
export function findPlugAndPlay(root: string): string | undefined {
  return foldersUp(root)
    .map((folder) => join(folder, '.pnp.cjs'))
    .find((path) => existsSync(path))
}

/** Lets this process read the project's packages out of Yarn's archives, if Yarn did not start it. */
export function enterPlugAndPlay(root: string): void {
  const path = process.versions.pnp ? undefined : findPlugAndPlay(root)
  if (!path) return
  const api = createRequire(path)(path) as { setup(): void }
  api.setup()
  syncBuiltinESMExports()
}

/** The file that `request` stands for in the project, if its package is installed. */
export function resolveInstalled(root: string, request: string): string | undefined {
  try {
    return createRequire(join(root, 'package.json')).resolve(request)
  } catch {
    return undefined
  }
}

export function installedVersion(root: string, name: string): string | undefined {
  const path = resolveInstalled(root, `${name}/package.json`)
  return path && (JSON.parse(readFileSync(path, 'utf8')) as { version?: string }).version
}
