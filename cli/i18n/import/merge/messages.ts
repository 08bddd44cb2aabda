import { CliError } from '../../../errors.js'
import { configFile } from '../../../project/config.js'
import type { Plan } from '../../../project/plan.js'
import { mismatch } from '../../build/arguments.js'
import { compileSource, tryCompile, type CompiledSource } from '../../build/compile.js'
import { readCatalogue, type LocaleFolder } from '../../catalogue/folder.js'
import { recordSources } from '../../catalogue/source-records.js'
import { writeMessages } from '../../catalogue/write-messages.js'
import { formatRemark } from '../../problem.js'
import {
  sameText,
  withoutRepeats,
  type Findings,
  type Message,
  type Translation,
} from '../findings.js'
import { gatherSources } from './sources.js'

/** What became of one locale's messages. */
export interface Tally {
  locale: string
  added: number
  replaced: number
  unchanged: number
  /** They differ from the project's, which were kept for want of `--overwrite`. */
  kept: number
}

export interface MergeOptions {
  overwrite?: boolean
  keepStale?: boolean
}

/** Notes what `check` would say of a translation. It is imported all the same, to be mended. */
function noteFault(message: Message, source: CompiledSource, findings: Findings): void {
  const expected = source.signatures.get(message.key)
  if (!expected) {
    return findings.remark(
      message,
      'stale',
      `is not in ${source.file}, so it is imported but not shown.`,
    )
  }
  const outcome = tryCompile(message.text, message.locale)
  const fault =
    'fault' in outcome ? outcome.fault : mismatch(outcome.signature, expected, source.locale)
  if (fault) findings.remark(message, 'broken', fault)
}

function faultOfSource({ text, locale }: Message): string | undefined {
  const outcome = tryCompile(text, locale)
  return 'fault' in outcome ? outcome.fault : undefined
}

/** A translator who edits a fuzzy entry and leaves the mark has not finished with it. */
function noteEditedFuzzy(plan: Plan, folder: LocaleFolder, findings: Findings): void {
  for (const locale of new Set(findings.fuzzy.map((message) => message.locale))) {
    const { entries } = readCatalogue(plan, folder, locale)
    for (const message of findings.fuzzy) {
      if (message.locale !== locale || sameText(entries.get(message.key)?.text ?? '', message.text))
        continue
      findings.remark(
        message,
        'left-out',
        'is still marked as fuzzy, so it is left out. Remove the mark.',
      )
    }
  }
}

/** Plans the messages into the catalogues, the source's first since the others are held to it. */
export function mergeMessages(
  plan: Plan,
  folder: LocaleFolder,
  findings: Findings,
  { overwrite, keepStale = false }: MergeOptions,
): Tally[] {
  const { sourceLocale } = folder

  function merge(locale: string, incoming: Translation[], source?: CompiledSource): Tally {
    const { file, entries } = readCatalogue(plan, folder, locale)
    const tally: Tally = { locale, added: 0, replaced: 0, unchanged: 0, kept: 0 }
    const accepted = new Map<string, string>()
    const madeFrom = new Map<string, string>()

    for (const message of incoming) {
      const { key, text } = message
      const present = entries.get(key)
      // A broken source message would fail the build.
      const refusal = source ? undefined : faultOfSource(message)
      if (present && sameText(present.text, text)) {
        tally.unchanged++
        const today = source?.entries.get(key)?.text
        if (message.isConfirmed && today && sameText(today, message.madeFrom ?? ''))
          madeFrom.set(key, today)
      } else if (refusal) findings.remark(message, 'left-out', `${refusal} It is left out.`)
      else if (present?.text && !overwrite) {
        tally.kept++
        findings.remark(message, 'kept', `differs from ${file}:${present.line}, which is kept.`)
      } else {
        tally[present?.text ? 'replaced' : 'added']++
        accepted.set(key, text)
        if (source) noteFault(message, source, findings)
        if (source && message.madeFrom) madeFrom.set(key, message.madeFrom)
        // A spreadsheet that comes back late would undo the edits made since, unnoticed.
        if (!source && present?.text) {
          findings.remark(
            message,
            'replaced',
            `replaces the ${locale} message ${JSON.stringify(present.text)}.`,
          )
        }
      }
    }
    if (accepted.size) writeMessages(plan, folder, locale, accepted)
    if (madeFrom.size) recordSources(plan, folder, locale, madeFrom)
    return tally
  }

  const byLocale = new Map<string, Translation[]>([[sourceLocale, []]])
  for (const message of withoutRepeats(findings.messages, findings)) {
    if (!byLocale.get(message.locale)?.push(message)) byLocale.set(message.locale, [message])
  }
  const before = readCatalogue(plan, folder, sourceLocale)
  const { messages, stale } = gatherSources(
    byLocale.get(sourceLocale)!,
    before,
    findings,
    keepStale,
  )
  const translated = [...byLocale].slice(1)
  if (!before.entries.size && !messages.length && translated.length) {
    const locales = translated.map(([locale]) => locale)
    const kin = locales.find((locale) => locale.startsWith(`${sourceLocale}-`))
    const unread = findings.remarks
      .filter(({ topic }) => topic === 'file')
      .slice(0, 5)
      .map(formatRemark)
    throw new CliError(
      [
        `These files have ${locales.join(', ')}, and there are no messages yet in the source locale, ${sourceLocale}. Import those too, ${kin ? `pass --locale ${kin}=${sourceLocale}, ` : ''}or set "sourceLocale" in ${configFile}.`,
        ...unread,
      ].join('\n'),
    )
  }

  noteEditedFuzzy(plan, folder, findings)
  const sourceTally = merge(sourceLocale, messages)
  const source = compileSource(readCatalogue(plan, folder, sourceLocale))
  const others = translated.map(([locale, incoming]) => {
    const current = incoming.filter(({ key }) => !stale.has(key))
    findings.skip('no longer in the source', incoming.length - current.length)
    return merge(locale, current, source)
  })
  return messages.length ? [sourceTally, ...others] : others
}
