/** Works out which namespaces the import put at the start of their keys, and which it did not. */
import { posix } from 'node:path'
import { CliError } from '../../../errors.js'
import { DEFAULT_NAMESPACE } from '../../import/files/namespaces.js'
import { toLocale } from '../../locale-tag.js'
import type { ResourceFile } from '../survey/resource-files.js'
import type { Survey } from '../survey/survey.js'

/** By namespace, how many more of its files' keys the catalogue has bare than with its prefix. */
function evidenceOf(files: ResourceFile[], keys: ReadonlySet<string>): Map<string, number> {
  const votes = new Map<string, number>()
  for (const { stem, messages } of files.filter(({ stem }) => !toLocale(stem))) {
    for (const key of messages.keys()) {
      const vote = keys.has(`${stem}.${key}`) ? -1 : Number(keys.has(key))
      if (vote) votes.set(stem, (votes.get(stem) ?? 0) + vote)
    }
  }
  return votes
}

/** i18next's files tell, where they are named for their namespaces. Else the catalogue's keys do. */
export function findUnprefixed(survey: Survey, keys: string[]): string[] {
  const { defaultNS } = survey.settings
  const votes = evidenceOf(survey.resources, new Set(keys))
  const isBare = (name: string): boolean => {
    const prefixed = keys.filter((key) => key.startsWith(`${name}.`)).length
    if (votes.has(name)) return votes.get(name)! > 0
    return !prefixed || (DEFAULT_NAMESPACE.test(name) && prefixed < keys.length)
  }
  const usual = [...votes.keys()].filter((name) => DEFAULT_NAMESPACE.test(name))
  return [...new Set([...defaultNS, ...usual])].filter(isBare)
}

/** Throws if the import made one key of two messages: `cart:title`, and `cart.title` of no prefix. */
export function assertNoneMerged({ resources }: Survey, unprefixed: string[]): void {
  const byPath = new Map(resources.map((file) => [file.path, file]))
  for (const { path, stem, messages } of resources) {
    for (const [key, text] of unprefixed.includes(stem) ? messages : []) {
      const [group, ...rest] = key.split('.')
      const other = byPath.get(posix.join(posix.dirname(path), `${group}.json`))
      const rival = unprefixed.includes(group!) ? undefined : other?.messages.get(rest.join('.'))
      if (rival === undefined || rival === text) continue
      throw new CliError(
        `${path} and ${other!.path} have different messages, which the import has both named "${key}". Empty the catalogues, import with --default-namespace none, and run this again. Nothing was written.`,
      )
    }
  }
}
