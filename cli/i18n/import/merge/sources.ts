import type { Catalogue } from '../../catalogue/catalogue.js'
import { sameText, type Findings, type Message } from '../findings.js'

export interface Sources {
  messages: Message[]
  /** The keys that only translations still have. */
  stale: Set<string>
}

/**
 * The source messages to import: the source's own, and those that translations quote. Where the
 * source is at hand, a key that it lacks has been removed since the translation was made.
 */
export function gatherSources(
  own: Message[],
  { file, entries, locale }: Catalogue,
  findings: Findings,
  keepStale: boolean,
): Sources {
  const given = new Set(own.map(({ key }) => key))
  const files = new Map<string, { all: number; inProject: number; inFiles: number }>()
  for (const { file, key } of findings.keysRead) {
    const counts = files.get(file) ?? { all: 0, inProject: 0, inFiles: 0 }
    files.set(file, counts)
    counts.all++
    if (entries.has(key)) counts.inProject++
    if (given.has(key)) counts.inFiles++
  }
  // A file that shares few keys with the source is another part of the app, and not an old one.
  const isOfThisSource = (file: string): boolean => {
    const { all = 0, inProject = 0, inFiles = 0 } = files.get(file) ?? {}
    return 2 * inProject >= all || 4 * inFiles >= Math.min(all, given.size || Infinity)
  }

  const sources: Sources = { messages: [...own], stale: new Set() }
  for (const message of findings.quoted) {
    const { key } = message
    const present = entries.get(key)
    if (message.isExported && present && !sameText(present.text, message.text)) {
      const kept = `has another ${locale} message than ${file}:${present.line}, which is kept.`
      findings.remark(message, 'outdated', `${kept} Its translation may be out of date.`)
    }
    if (present || given.has(key) || sources.stale.has(key)) continue
    if (!keepStale && isOfThisSource(message.file)) {
      sources.stale.add(key)
      const advice = 'To add it to the source, pass --keep-stale.'
      findings.remark(message, 'stale', `is only in translations, so it is left out. ${advice}`)
    } else {
      sources.messages.push(message)
      given.add(key)
    }
  }
  return sources
}
