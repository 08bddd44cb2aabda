import { posix } from 'node:path'
import type { Files } from '../files/disk.js'
import type { LinterConfig, Manifest } from './project.js'

const configNames: [LinterConfig['kind'], RegExp][] = [
  ['eslint', /^eslint\.config\.[cm]?[jt]s$/],
  ['eslintrc', /^\.eslintrc(\.(c?js|json|ya?ml))?$/],
  ['biome', /^biome\.jsonc?$/],
]

/** The nearest config of ESLint and of Biome, from the package up to the root of its workspace. */
export function detectLinters(
  files: Files,
  manifest: Manifest,
  workspace: string | undefined,
): LinterConfig[] {
  const steps = workspace?.split('/') ?? []
  const folders = ['.', ...steps.map((_, at) => steps.slice(0, at + 1).join('/'))]
  const found = folders.flatMap((folder) => {
    const names = files.list(folder)
    return configNames.flatMap(([kind, pattern]) =>
      names
        .filter((name) => pattern.test(name))
        .map((name) => ({ kind, path: posix.join(folder, name) })),
    )
  })
  if (manifest.eslintConfig) found.push({ kind: 'eslintrc', path: 'package.json' })
  // Biome goes last, since it formats.
  return [
    found.find(({ kind }) => kind !== 'biome'),
    found.find(({ kind }) => kind === 'biome'),
  ].filter((config) => config !== undefined)
}
