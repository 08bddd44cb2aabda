/** Reads what only i18next's own JSON files still say, now that they have been imported. */
import { readdirSync } from 'node:fs'
import { join, posix } from 'node:path'
import { CliError } from '../../../errors.js'
import type { Plan } from '../../../project/plan.js'
import { parseJsonTree, walkMembers } from '../../catalogue/json-tree.js'
import { convertPlaceholder } from '../../import/i18next/placeholder.js'
import { toLocale } from '../../locale-tag.js'

export interface ResourceFile {
  path: string
  /** The file's name without `.json`, which is its namespace unless it is a locale. */
  stem: string
  messages: Map<string, string>
}

const SKIPPED_FOLDER = /^(\.|(node_modules|dist|build|out|coverage|ios|android)$)/

/** The words of a path or of a list that are locales, as they are spelt there. */
export function tagsIn(text: string): string[] {
  const words = text.split(/[\s'"`/.]+/).filter((word) => /^[a-z]{2,3}([-_]\w+)*$/i.test(word))
  return [...new Set(words)].filter((word) => toLocale(word))
}

function readResource(plan: Plan, path: string): ResourceFile[] {
  const messages = new Map<string, string>()
  try {
    walkMembers(parseJsonTree(plan.read(path)!, path), ({ value }, key) => {
      if (typeof value === 'string') messages.set(key, value)
    })
  } catch (error) {
    // The import has named any file that it could not read, and has taken nothing from it.
    if (error instanceof CliError) return []
    throw error
  }
  return [{ path, stem: posix.basename(path, '.json'), messages }]
}

/** The project's JSON files that have a locale in their path, other than funlens's own. */
export function readResources(plan: Plan, folder = '.'): ResourceFile[] {
  const { root, config } = plan.project
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = posix.join(folder, entry.name)
    if (entry.isFile()) {
      return path.endsWith('.json') && tagsIn(path).length ? readResource(plan, path) : []
    }
    const isSkipped = SKIPPED_FOLDER.test(entry.name) || path === config.i18n
    return entry.isDirectory() && !isSkipped ? readResources(plan, path) : []
  })
}

/**
 * The placeholders whose format the import could not carry over, such as `{{name, uppercase}}`,
 * by their message's key within its namespace.
 */
export function lostFormats(files: ResourceFile[]): Map<string, string> {
  const lost = new Map<string, string>()
  for (const [key, text] of files.flatMap(({ messages }) => [...messages])) {
    for (const [written, name, format] of text.matchAll(/\{\{-?\s*([^{},\s]+)\s*,([^{}]+)\}\}/g)) {
      const base = key.replace(/(_ordinal)?_(zero|one|two|few|many|other|plural|\d)$/, '')
      convertPlaceholder(name!, format!.trim(), () => lost.set(key, written).set(base, written))
    }
  }
  return lost
}
