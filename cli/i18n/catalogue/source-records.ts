/**
 * Which source message each translation was made from. A record names its translation by a
 * fingerprint, so an edit made anywhere, by hand or by a tool, frees the translation of it.
 */
import { createHash } from 'node:crypto'
import type { Plan } from '../../project/plan.js'
import { tryCompile } from '../build/compile.js'
import type { Catalogue } from './catalogue.js'
import { readCatalogue, type LocaleFolder } from './folder.js'
import { readRecordFile, writeRecordFile, type SourceRecord } from './record-file.js'

/** Spreadsheets and editors change line ends, which changes no message. */
const withUnixLineEnds = (text: string): string => text.replace(/\r\n?/g, '\n')

function fingerprintOf(translation: string): string {
  return createHash('sha256').update(withUnixLineEnds(translation)).digest('hex').slice(0, 8)
}

/** Laying a plural out over several lines changes nothing that a translator would. */
function readsAlike(a: string, b: string, locale: string): boolean {
  const compiled = (text: string): string => {
    const outcome = tryCompile(withUnixLineEnds(text), locale)
    return JSON.stringify('fault' in outcome ? { text } : outcome.message)
  }
  return a === b || compiled(a) === compiled(b)
}

/** Each key's record, with a translation that is new or edited made from today's source. */
function currentRecords(
  plan: Plan,
  source: Catalogue,
  { locale, entries }: Catalogue,
): Map<string, SourceRecord> {
  const stored = new Map<string, SourceRecord[]>()
  for (const record of readRecordFile(plan, { locale, sourceLocale: source.locale })) {
    if (!stored.get(record.key)?.push(record)) stored.set(record.key, [record])
  }

  const records = new Map<string, SourceRecord>()
  for (const key of new Set([...source.entries.keys(), ...entries.keys()])) {
    const [today, translation] = [source.entries.get(key)?.text, entries.get(key)?.text]
    const candidates = stored.get(key) ?? []
    if (today !== undefined && translation) {
      const fingerprint = fingerprintOf(translation)
      const own = candidates.filter((record) => record.fingerprint === fingerprint)
      const isCurrent = own.some((record) => readsAlike(record.source, today, source.locale))
      records.set(key, own[0] && !isCurrent ? own[0] : { key, fingerprint, source: today })
    } else if (candidates[0]) {
      // A message that is away for one build, as in the midst of an edit, comes back as it was.
      records.set(key, candidates[0])
    }
  }
  return records
}

/** The translations whose source has changed since, each with the message it was made from. */
export function findOutdated(
  plan: Plan,
  source: Catalogue,
  translation: Catalogue,
): Map<string, string> {
  const outdated = [...currentRecords(plan, source, translation).values()].filter((record) => {
    const today = source.entries.get(record.key)?.text ?? record.source
    return translation.entries.get(record.key)?.text && today !== record.source
  })
  return new Map(outdated.map((record) => [record.key, record.source]))
}

/**
 * Plans a locale's records as its catalogue now is. `madeFrom` gives, by key, the source message
 * that a translation is known to have been made from or confirmed against.
 */
export function updateRecords(
  plan: Plan,
  source: Catalogue,
  translation: Catalogue,
  madeFrom: ReadonlyMap<string, string> = new Map(),
): void {
  const records = currentRecords(plan, source, translation)
  for (const [key, message] of madeFrom) {
    const text = translation.entries.get(key)?.text
    if (text) records.set(key, { key, fingerprint: fingerprintOf(text), source: message })
  }
  const pair = { locale: translation.locale, sourceLocale: source.locale }
  writeRecordFile(plan, pair, [...records.values()])
}

/** `updateRecords` for a locale as the plan has it, so it comes after `writeMessages`. */
export function recordSources(
  plan: Plan,
  folder: LocaleFolder,
  locale: string,
  madeFrom?: ReadonlyMap<string, string>,
): void {
  const source = readCatalogue(plan, folder, folder.sourceLocale)
  updateRecords(plan, source, readCatalogue(plan, folder, locale), madeFrom)
}
