import { CliError } from '../../errors.js'
import type { Plan } from '../../project/plan.js'
import type { Project } from '../../project/project.js'
import { assertSize } from '../limits.js'
import { toLocale } from '../locale-tag.js'

/** That the translation with this fingerprint was made from this source message. */
export interface SourceRecord {
  key: string
  fingerprint: string
  source: string
}

/** Which locale is translated, and from which. */
export interface LocalePair {
  locale: string
  sourceLocale: string
}

const FORMAT = 1

/** Git's marks around the two sides of a conflict, both of which are read. */
const CONFLICT_MARK = /^([<=>|])\1{6}/

export function recordsPath({ config }: Project): string {
  return `${config.i18n}/translated-from`
}

export function recordFile(project: Project, locale: string): string {
  return `${recordsPath(project)}/${locale}.jsonl`
}

function parseLine(line: string): unknown {
  try {
    return JSON.parse(line)
  } catch {
    return undefined
  }
}

function isRecord(value: unknown): value is [string, string, string] {
  const isRow =
    Array.isArray(value) && value.length === 3 && value.every((x) => typeof x === 'string')
  return isRow && /^[\da-f]{8}$/.test(value[1]!)
}

const languageOf = (tag: unknown): string | undefined =>
  typeof tag === 'string' ? toLocale(tag)?.split('-')[0] : undefined

/** A merge can leave several records of one key. Those of another source language are left out. */
export function readRecordFile(plan: Plan, { locale, sourceLocale }: LocalePair): SourceRecord[] {
  const file = recordFile(plan.project, locale)
  assertSize(file, plan.bytes(file)?.length ?? 0)
  const text = plan.read(file)
  if (text?.trim() === '') {
    throw new CliError(
      `${file} is empty. Restore it, or delete it to take its translations as up to date.`,
    )
  }
  const records: SourceRecord[] = []
  let applies = true

  for (const [index, line] of (text ?? '').split(/\r\n?|\n/).entries()) {
    if (!line.trim() || CONFLICT_MARK.test(line)) continue
    const value = parseLine(line)
    if (isRecord(value)) {
      if (applies) records.push({ key: value[0], fingerprint: value[1], source: value[2] })
      continue
    }
    const header = (value ?? {}) as { format?: unknown; sourceLocale?: unknown }
    if (typeof header.format === 'number' && header.format > FORMAT) {
      throw new CliError(`${file}:${index + 1} is from a later funlens. Update funlens to read it.`)
    }
    const language = header.format === FORMAT && languageOf(header.sourceLocale)
    if (!language) {
      throw new CliError(
        `${file}:${index + 1} is damaged. Restore the file, or delete that line to take its translation as up to date.`,
      )
    }
    applies = language === languageOf(sourceLocale)
  }
  return records
}

/** A record to a line, by key and with no commas between, so that branches merge line by line. */
export function writeRecordFile(
  plan: Plan,
  { locale, sourceLocale }: LocalePair,
  records: SourceRecord[],
): void {
  const file = recordFile(plan.project, locale)
  if (!records.length && !plan.exists(file)) return
  const rows = [...records]
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ key, fingerprint, source }) => [key, fingerprint, source])
  const lines = [{ format: FORMAT, sourceLocale }, ...rows].map((row) => `${JSON.stringify(row)}\n`)
  plan.write(file, lines.join(''), { verbatim: true })
}
