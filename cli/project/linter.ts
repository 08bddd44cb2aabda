import { posix } from 'node:path'
import type { Files } from '../files/disk.js'
import { dependsOn, readManifest } from './manifest.js'
import type { LinterConfig, Manifest } from './project.js'

type Kind = LinterConfig['kind']

const configNames: [Kind, RegExp][] = [
  ['eslint', /^eslint\.config\.[cm]?[jt]s$/],
  ['eslintrc', /^\.eslintrc(\.(c?js|json|ya?ml))?$/],
  ['oxlint', /^(\.oxlintrc\.jsonc?|oxlint\.config\.m?ts)$/],
  ['biome', /^\.?biome\.jsonc?$/],
  ['oxfmt', /^(\.oxfmtrc\.jsonc?|oxfmt\.config\.m?ts)$/],
  ['dprint', /^\.?dprint\.jsonc?$/],
]

/** The tools in the order that they run, with those that format last. */
const order: Kind[][] = [['eslint', 'eslintrc'], ['oxlint'], ['biome'], ['oxfmt'], ['dprint']]

/** The nearest config of each linter and formatter, from the package up to its workspace's root. */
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

  const outer = workspace ? readManifest(files, `${workspace}/package.json`) : undefined
  for (const kind of ['oxlint', 'oxfmt'] as const) {
    if (dependsOn(manifest, kind) || dependsOn(outer ?? {}, kind)) {
      found.push({ kind, path: 'package.json' })
    }
  }
  return order.flatMap((kinds) => found.find(({ kind }) => kinds.includes(kind)) ?? [])
}
