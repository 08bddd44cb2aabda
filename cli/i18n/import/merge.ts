import { CliError } from '../../errors.js'
import type { Plan } from '../../pipeline/plan.js'
import { configFile } from '../../project/config.js'
import { mismatch } from '../build/arguments.js'
import { compileSource, tryCompile, type CompiledSource } from '../build/compile.js'
import { readCatalogue, type LocaleFolder } from '../catalogue/folder.js'
import { writeMessages } from '../catalogue/write-messages.js'
import type { Findings, Message } from './findings.js'

/** What became of one locale's messages. */
export interface Tally {
  locale: string
  added: number
  replaced: number
  unchanged: number
  /** They differ from the project's, which were kept for want of `--overwrite`. */
  kept: number
}

/** Spreadsheets and editors change line ends, which changes no message. */
function sameText(a: string, b: string): boolean {
  return a === b || a.replace(/\r\n?/g, '\n') === b.replace(/\r\n?/g, '\n')
}

/** What `check` would say of a translation. It is imported all the same, to be mended in place. */
function faultOfTranslation(
  { key, text, locale }: Message,
  source: CompiledSource,
): string | undefined {
  const expected = source.signatures.get(key)
  if (!expected) return `is not in ${source.file}, so it is imported but not shown.`
  const outcome = tryCompile(text, locale)
  const fault =
    'fault' in outcome ? outcome.fault : mismatch(outcome.signature, expected, source.locale)
  return fault && `${fault} It is imported, and falls back until that is mended.`
}

function faultOfSource({ text, locale }: Message): string | undefined {
  const outcome = tryCompile(text, locale)
  return 'fault' in outcome ? outcome.fault : undefined
}

/** Plans the messages into the catalogues, the source's first since the others are held to it. */
export function mergeMessages(
  plan: Plan,
  folder: LocaleFolder,
  { messages, findings }: { messages: Message[]; findings: Findings },
  overwrite: boolean,
): Tally[] {
  const { sourceLocale } = folder

  function merge(locale: string, incoming: Message[], source?: CompiledSource): Tally {
    const { file, entries } = readCatalogue(plan, folder, locale)
    const tally: Tally = { locale, added: 0, replaced: 0, unchanged: 0, kept: 0 }
    const accepted = new Map<string, string>()

    for (const message of incoming) {
      const { key, text } = message
      const present = entries.get(key)
      // A broken source message would fail the build.
      const refusal = source ? undefined : faultOfSource(message)
      if (present && sameText(present.text, text)) tally.unchanged++
      else if (refusal) findings.remark(message, `${refusal} It is left out.`)
      else if (present?.text && !overwrite) {
        tally.kept++
        findings.remark(message, `differs from ${file}:${present.line}, which is kept.`)
      } else {
        tally[present?.text ? 'replaced' : 'added']++
        accepted.set(key, text)
        const fault = source && faultOfTranslation(message, source)
        if (fault) findings.remark(message, fault)
        // A spreadsheet that comes back late would undo the edits made since, unnoticed.
        if (!source && present?.text) {
          findings.remark(
            message,
            `replaces the ${locale} message ${JSON.stringify(present.text)}.`,
          )
        }
      }
    }
    if (accepted.size) writeMessages(plan, folder, locale, accepted)
    return tally
  }

  const byLocale = new Map<string, Message[]>([[sourceLocale, []]])
  for (const message of messages) {
    if (!byLocale.get(message.locale)?.push(message)) byLocale.set(message.locale, [message])
  }

  const sources = byLocale.get(sourceLocale)!
  const { file, entries } = readCatalogue(plan, folder, sourceLocale)
  const known = new Set([...entries.keys(), ...sources.map(({ key }) => key)])
  for (const message of findings.quoted) {
    const present = entries.get(message.key)
    if (message.isExported && present && !sameText(present.text, message.text)) {
      findings.remark(
        message,
        `has another ${sourceLocale} message than ${file}:${present.line}, which is kept. Its translation may be out of date.`,
      )
    }
    if (!known.has(message.key)) sources.push(message)
    known.add(message.key)
  }

  if (!known.size && byLocale.size > 1) {
    throw new CliError(
      `These files have ${[...byLocale.keys()].slice(1).join(', ')}, and there are no messages yet in the source locale, ${sourceLocale}. Import those too, or set "sourceLocale" in ${configFile}.`,
    )
  }

  const sourceTally = merge(sourceLocale, sources)
  const source = compileSource(readCatalogue(plan, folder, sourceLocale))
  const others = [...byLocale].slice(1).map(([locale, incoming]) => merge(locale, incoming, source))
  return sources.length ? [sourceTally, ...others] : others
}
