import { extname, resolve } from 'node:path'
import { CliError, UsageError } from '../../errors.js'
import { diskFiles } from '../../files/disk.js'
import { sameBytes } from '../../pipeline/check.js'
import type { WriteFlags } from '../../pipeline/flags.js'
import { printChanges, printDiff, printNotes } from '../../pipeline/report.js'
import { openProject, startPlan } from '../../pipeline/run.js'
import { writeChanges } from '../../pipeline/write.js'
import type { Plan } from '../../project/plan.js'
import { listProblems } from '../build/generate.js'
import { readComments } from '../catalogue/comments.js'
import { assertLocale, openFolder, readCatalogue } from '../catalogue/folder.js'
import { findOutdated } from '../catalogue/source-records.js'
import { localeInPath } from '../import/files/path-locale.js'
import { parseLocale } from '../locale-tag.js'
import { countOf } from '../problem.js'
import { printCsv, printPo, type ExportedLocale } from './formats.js'

export interface ExportFlags extends WriteFlags {
  locale?: string
}

/** The source catalogue, then those to translate. */
function readCatalogues(plan: Plan, only: string[] | undefined): ExportedLocale[] {
  const folder = openFolder(plan)
  for (const locale of only ?? []) assertLocale(folder, locale)

  const locales = new Set([folder.sourceLocale, ...(only ?? folder.files.keys())])
  const catalogues = [...locales].map((locale) => readCatalogue(plan, folder, locale))
  const comments = [...locales].map((locale) => readComments(plan, locale))
  const problems = [...catalogues, ...comments].flatMap(({ problems }) => problems)
  if (problems.length) throw new CliError(`${listProblems(problems)}\nNothing was written.`)

  for (const { file, entries } of catalogues) {
    const extra = [...entries.keys()].filter((key) => !catalogues[0]!.entries.has(key)).length
    if (extra)
      plan.notes.push(`Left out ${countOf(extra, 'key')} of ${file} that the source lacks.`)
  }
  return catalogues.map((catalogue, place) => ({
    ...catalogue,
    comments: comments[place]!,
    outdated: place ? findOutdated(plan, catalogues[0]!, catalogue) : new Map<string, string>(),
  }))
}

function printFile(plan: Plan, file: string, flags: ExportFlags): Buffer {
  const chosen = flags.locale === undefined ? undefined : parseLocale(flags.locale)
  const extension = extname(file).toLowerCase()
  const named = localeInPath(file)?.locale
  if (extension === '.csv') {
    // A spreadsheet may have any name, so only that of a locale to translate into counts.
    const only = chosen ?? [...openFolder(plan).files.keys()].slice(1).find((tag) => tag === named)
    return printCsv(readCatalogues(plan, only ? [only] : undefined))
  }
  if (extension === '.pot') return printPo(readCatalogues(plan, [])[0]!, undefined)
  if (extension !== '.po') throw new UsageError(`${file} must end in .csv, .po or .pot.`)

  const locale = chosen ?? named
  if (!locale) {
    throw new UsageError(
      'A PO file holds one locale. Name the file for it, or pass --locale <tag>.',
    )
  }
  const catalogues = readCatalogues(plan, [locale])
  return printPo(catalogues[0]!, catalogues.at(-1))
}

/** The file may lie outside the project, where a plan cannot write. */
export async function exportCommand(path: string, flags: ExportFlags): Promise<void> {
  const plan = startPlan(await openProject(flags))
  const after = printFile(plan, path, flags)
  const target = resolve(flags.cwd ?? '.', path)
  const before = diskFiles('.').bytes(target)

  const changes = sameBytes(before, after)
    ? []
    : [{ path, target, before, after, overwrites: !!before }]
  if (changes[0]?.overwrites && !flags.overwrite) {
    throw new CliError(
      `${path} already exists, with other content. To replace it, pass --overwrite.`,
    )
  }
  if (flags.dryRun) await printDiff(changes)
  else {
    writeChanges(changes)
    printChanges(changes)
  }
  printNotes(plan.notes)
}
