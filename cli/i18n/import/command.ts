import { readdirSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { CliError } from '../../errors.js'
import { readArgumentFile } from '../../files/disk.js'
import type { WriteFlags } from '../../pipeline/flags.js'
import type { Plan } from '../../pipeline/plan.js'
import { applyPlan, openProject, startPlan } from '../../pipeline/run.js'
import { print } from '../../terminal/output.js'
import { planBuild } from '../build/generate.js'
import { openFolder, readCatalogue } from '../catalogue/folder.js'
import { assertSize } from '../limits.js'
import { parseLocale } from '../locale-tag.js'
import { countOf, formatRemark } from '../problem.js'
import type { Findings } from './findings.js'
import { mergeMessages, type Tally } from './merge.js'
import { kindOfFile, readFiles, type Format, type InputFile } from './read-files.js'

export interface ImportFlags extends WriteFlags {
  format?: Format
  locale?: string
  encoding?: string
  context?: string
}

function filesInFolder(folder: string, cwd: string): string[] {
  return readdirSync(resolve(cwd, folder), { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const file = join(folder, entry.name)
      if (entry.isDirectory()) return filesInFolder(file, cwd)
      // In a folder, a .txt is a licence or a note, and not a spreadsheet's "Unicode text".
      return kindOfFile(file) && !/\.txt$/i.test(file) ? [file] : []
    })
}

function readInputs(names: string[], cwd: string): InputFile[] {
  const files = names.flatMap((name) => {
    if (!statSync(resolve(cwd, name), { throwIfNoEntry: false })?.isDirectory()) return [name]
    const found = filesInFolder(name, cwd)
    if (!found.length) throw new CliError(`${name} holds no .json, .po or .csv file.`)
    return found
  })
  return [...new Set(files)].map((file) => {
    const path = resolve(cwd, file)
    assertSize(file, statSync(path, { throwIfNoEntry: false })?.size ?? 0)
    return { file, path, bytes: readArgumentFile(file, cwd) }
  })
}

function planImport(
  plan: Plan,
  inputs: InputFile[],
  flags: ImportFlags,
): { findings: Findings; tallies: Tally[] } {
  const folder = openFolder(plan)
  const known = [...readCatalogue(plan, folder, folder.sourceLocale).entries]
  const plurals = known.filter(([, { text }]) => /\{count, (plural|selectordinal),/.test(text))
  const read = readFiles(inputs, {
    sourceLocale: folder.sourceLocale,
    knownKeys: new Set(known.map(([key]) => key)),
    knownPlurals: new Set(plurals.map(([key]) => key)),
    format: flags.format,
    locale: flags.locale === undefined ? undefined : parseLocale(flags.locale),
    encoding: flags.encoding,
    contexts: flags.context?.split(/[,\s]+/).filter(Boolean) ?? [],
  })
  const tallies = mergeMessages(plan, folder, read, flags.overwrite ?? false)
  planBuild(plan, { listBroken: false })
  return { findings: read.findings, tallies }
}

function printSummary(findings: Findings, tallies: Tally[]): void {
  const remarks = new Set(findings.remarks.map(formatRemark))
  if (remarks.size) print(`\nTo look at (${remarks.size}):\n${[...remarks].join('\n')}`)

  print()
  for (const { locale, ...counts } of tallies) {
    const told = Object.entries(counts).filter(([, count]) => count)
    print(`${locale}: ${told.map(([what, count]) => `${count} ${what}`).join(', ') || 'nothing'}`)
  }
  if (!tallies.length) print('No messages were found.')
  const skipped = [...findings.skipped].map(([why, count]) => `${count} ${why}`)
  if (skipped.length) print(`Skipped: ${skipped.join(', ')}.`)
  const dropped = [...findings.dropped].map(([what, count]) => countOf(count, what))
  if (dropped.length) print(`Not kept, as a catalogue holds only messages: ${dropped.join(', ')}.`)

  const kept = tallies.reduce((sum, tally) => sum + tally.kept, 0)
  if (kept) print(`To replace the ${countOf(kept, 'message')} kept, pass --overwrite.`)
}

export async function importCommand(files: string[], flags: ImportFlags): Promise<void> {
  const plan = startPlan(await openProject(flags))
  const { findings, tallies } = planImport(plan, readInputs(files, flags.cwd ?? '.'), flags)
  await applyPlan(plan, flags)
  printSummary(findings, tallies)
}
