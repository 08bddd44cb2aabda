import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { isCode } from '../../files/is-code.js'
import type { Project } from '../../project/project.js'
import { generatedPath } from '../build/generate.js'
import { collectUses, type KeyUses } from './key-uses.js'

const OUTPUT_FOLDERS = ['dist', 'build', 'out', 'coverage', 'public']

function sourceFiles(folder: string, skipped: Set<string>): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name)
    if (entry.name.startsWith('.') || entry.name === 'node_modules' || skipped.has(path)) return []
    if (entry.isDirectory()) return sourceFiles(path, skipped)
    return entry.isFile() && isCode(path) ? [path] : []
  })
}

/** The starts of a key that end at a separator: `a.`, then `a.b_`, of `a.b_c`. */
function startsOf(key: string): string[] {
  return [...key.matchAll(/[._:/-]/g)].map(({ index }) => key.slice(0, index + 1))
}

/**
 * The keys that no source file mentions. It errs towards silence: a group that is passed on or
 * indexed, and a key that is put together, count for every key that they could be.
 */
export function findUnusedKeys(project: Project, keys: Iterable<string>): string[] {
  const uses: KeyUses = {
    strings: new Set(),
    starts: new Set(),
    paths: new Set(),
    namespaces: new Set(['']),
  }
  const skipped = [generatedPath(project), ...OUTPUT_FOLDERS].map((path) =>
    join(project.root, path),
  )
  for (const path of sourceFiles(project.root, new Set(skipped))) {
    collectUses(readFileSync(path, 'utf8'), path, uses)
  }

  for (const namespace of uses.namespaces) {
    for (const path of uses.paths) {
      const whole = [namespace, path].filter(Boolean).join('.')
      if (!whole) return []
      uses.strings.add(whole)
      uses.starts.add(`${whole}.`)
    }
  }
  return [...keys].filter(
    (key) => !uses.strings.has(key) && !startsOf(key).some((start) => uses.starts.has(start)),
  )
}
