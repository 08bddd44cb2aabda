import { posix, relative, sep } from 'node:path'
import { createPathsMatcher } from 'get-tsconfig'
import type { Project } from '../../project/project.js'
import { findTsconfig } from '../../project/tsconfig.js'

const withoutExtension = (path: string): string => path.replace(/\.[cm]?[jt]sx?$/, '')

/** Gives the one of the project's files that `from` means by a specifier, if it means any. */
export type Resolver = (from: string, specifier: string) => string | undefined

/** Resolves imports among `paths` as the project's `paths` and `baseUrl` do, touching no disk. */
export function createResolver({ root, sourceFolder }: Project, paths: string[]): Resolver {
  const byStem = new Map(paths.map((path) => [withoutExtension(path), path]))
  const tsconfig = findTsconfig(root, sourceFolder)
  const match = tsconfig && createPathsMatcher(tsconfig)

  return (from, specifier) => {
    const candidates = specifier.startsWith('.')
      ? [posix.join(posix.dirname(from), specifier)]
      : (match?.(specifier) ?? []).map((path) => relative(root, path).replaceAll(sep, '/'))
    return candidates
      .map((path) => byStem.get(withoutExtension(path)) ?? byStem.get(posix.join(path, 'index')))
      .find(Boolean)
  }
}
