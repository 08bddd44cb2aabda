import { applyPlan, openProject, startPlan } from '../../pipeline/run.js'
import type { Plan } from '../../project/plan.js'
import { planBuild } from '../build/generate.js'
import type { Catalogue } from '../catalogue/catalogue.js'
import { openFolder, readCatalogue } from '../catalogue/folder.js'
import { findFiles } from './files/find-files.js'
import { Findings } from './findings.js'
import { mergeComments } from './merge/comments.js'
import { mergeMessages } from './merge/messages.js'
import { separateTagsFromValues } from './merge/tag-names.js'
import { readOptions, type ImportFlags } from './options.js'
import { readFiles } from './read-files.js'
import { remembered } from './remembered.js'
import { printReport, type Outcome } from './report.js'

/** Plans the files' messages and comments into the project, and its generated modules anew. */
export function planImport(plan: Plan, names: string[], flags: ImportFlags): Outcome {
  const folder = openFolder(plan)
  const { sourceLocale } = folder
  const entriesOf = (locale: string): Catalogue['entries'] =>
    readCatalogue(plan, folder, locale).entries
  const options = readOptions(flags, { sourceLocale, known: remembered(entriesOf) })

  const findings = new Findings()
  readFiles(findFiles(names, flags.cwd ?? '.', findings), options, findings)
  separateTagsFromValues([...findings.quoted, ...findings.messages], options, findings)

  const tallies = mergeMessages(plan, folder, findings, flags)
  const comments = mergeComments(plan, entriesOf(sourceLocale), findings, flags.overwrite ?? false)
  planBuild(plan, { listBroken: false })
  return { findings, tallies, comments }
}

export async function importCommand(names: string[], flags: ImportFlags): Promise<void> {
  const plan = startPlan(await openProject(flags))
  const outcome = planImport(plan, names, flags)
  await applyPlan(plan, flags)
  printReport(outcome, flags.verbose ?? false)
}
