import { CliError } from '../../errors.js'
import { nearest } from '../../nearest.js'
import { faultOfKey } from '../limits.js'
import type { Problem, Rule } from '../problem.js'
import { parseJsonTree, walkMembers } from './json-tree.js'

export interface Entry {
  text: string
  line: number
}

/** One `locales/<tag>.json`, flattened. */
export interface Catalogue {
  locale: string
  file: string
  entries: Map<string, Entry>
  problems: Problem[]
}

/** Makes the problems of one severity, each at the line of a key that the catalogue has. */
function problemsOf(severity: Problem['severity']) {
  return (
    { locale, file, entries }: Catalogue,
    key: string,
    rule: Rule,
    message: string,
  ): Problem => {
    return { severity, rule, locale, file, line: entries.get(key)!.line, key, message }
  }
}

export const errorAt = problemsOf('error')
export const warningAt = problemsOf('warning')

export function parseCatalogue(text: string, file: string, locale: string): Catalogue {
  const entries = new Map<string, Entry>()
  const problems: Problem[] = []

  walkMembers(parseJsonTree(text, file), ({ children, isList, value, line }, key) => {
    if (children && !isList) return true
    const fail = (rule: Rule, message: string): void =>
      void problems.push({ severity: 'error', rule, locale, file, line, key, message })

    const fault = faultOfKey(key)
    const earlier = entries.get(key)
    if (fault) fail('syntax', fault)
    else if (typeof value !== 'string' && value !== null) {
      fail('syntax', `is a ${isList ? 'list' : typeof value}, where a message must be a string.`)
    } else {
      if (earlier) fail('duplicate-key', `is also on line ${earlier.line}. Remove one of the two.`)
      entries.set(key, { text: value ?? '', line })
    }
    return false
  })
  return { locale, file, entries, problems }
}

/** The keys that a name on the command line stands for: itself, or else those of its group. */
export function keysNamed(name: string, source: Catalogue): string[] {
  if (source.entries.has(name)) return [name]
  const all = [...source.entries.keys()]
  const members = all.filter((key) => key.startsWith(`${name}.`))
  if (members.length) return members
  const meant = nearest(name, all)
  const hint = meant === undefined ? '' : ` Did you mean ${JSON.stringify(meant)}?`
  throw new CliError(`${source.file} has no key or group ${JSON.stringify(name)}.${hint}`)
}
