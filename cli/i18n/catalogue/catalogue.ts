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
