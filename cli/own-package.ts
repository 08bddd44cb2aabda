import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export interface OwnPackage {
  root: string
  manifest: {
    name: string
    version: string
    files: string[]
    peerDependencies?: object
    [field: string]: unknown
  }
}

/** The funlens that is running, from `dist` or from source. */
export function ownPackage(): OwnPackage {
  let root = dirname(fileURLToPath(import.meta.url))
  while (!existsSync(join(root, 'package.json'))) root = dirname(root)
  const text = readFileSync(join(root, 'package.json'), 'utf8')
  return { root, manifest: JSON.parse(text) as OwnPackage['manifest'] }
}
