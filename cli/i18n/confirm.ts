import { UsageError } from '../errors.js'
import type { WriteFlags } from '../pipeline/flags.js'
import { runPipeline } from '../pipeline/run.js'
import type { Plan } from '../project/plan.js'
import { keysNamed } from './catalogue/catalogue.js'
import { assertLocale, openFolder, readCatalogue } from './catalogue/folder.js'
import { findOutdated, updateRecords } from './catalogue/source-records.js'
import { parseLocale } from './locale-tag.js'
import { countOf } from './problem.js'

export interface ConfirmFlags extends WriteFlags {
  locale?: string
}

function planConfirm(plan: Plan, names: string[], only: string | undefined): void {
  const folder = openFolder(plan)
  if (only) assertLocale(folder, only)
  if (only === folder.sourceLocale) {
    throw new UsageError(`${only} is the source locale. Name the locale of the translations.`)
  }
  const source = readCatalogue(plan, folder, folder.sourceLocale)
  const keys = new Set(names.flatMap((name) => keysNamed(name, source)))

  const counts = (only ? [only] : [...folder.files.keys()].slice(1)).flatMap((locale) => {
    const translation = readCatalogue(plan, folder, locale)
    const confirmed = [...findOutdated(plan, source, translation).keys()].filter(
      (key) => !names.length || keys.has(key),
    )
    if (!confirmed.length) return []
    const madeFrom = new Map(confirmed.map((key) => [key, source.entries.get(key)!.text]))
    updateRecords(plan, source, translation, madeFrom)
    return [`${countOf(confirmed.length, 'translation')} in ${locale}`]
  })
  plan.notes.push(
    counts.length ? `Confirmed: ${counts.join(', ')}.` : 'None of these translations is outdated.',
  )
}

export function confirmCommand(names: string[], flags: ConfirmFlags): Promise<void> {
  if (!names.length && flags.locale === undefined) {
    throw new UsageError('Name the keys to confirm, or pass --locale <tag> for all of one locale.')
  }
  const locale = flags.locale === undefined ? undefined : parseLocale(flags.locale)
  return runPipeline(flags, (plan) => planConfirm(plan, names, locale))
}
