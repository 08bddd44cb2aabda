import { CliError, UsageError } from '../../errors.js'
import { applySplices } from '../../files/splice.js'
import type { WriteFlags } from '../../pipeline/flags.js'
import { printNotes } from '../../pipeline/report.js'
import { applyPlan, openProject, startPlan } from '../../pipeline/run.js'
import type { Plan } from '../../project/plan.js'
import { planBuild } from '../build/generate.js'
import { keysNamed, type Catalogue } from '../catalogue/catalogue.js'
import { readComments } from '../catalogue/comments.js'
import { openFolder, readCatalogue, readCatalogueText } from '../catalogue/folder.js'
import { readRecordFile, writeRecordFile } from '../catalogue/record-file.js'
import { renameMessages } from '../catalogue/rename-messages.js'
import { faultOfKey } from '../limits.js'
import { countOf, formatRemark } from '../problem.js'
import { forEachSource } from '../rewrite/each-source.js'
import { allSources } from '../rewrite/find-sources.js'
import { followLines } from '../rewrite/follow-lines.js'
import { LeftList } from '../rewrite/left.js'
import { ProjectTypes } from '../rewrite/project-types.js'
import { Edits } from './edits.js'
import { mendKeyStrings } from './key-strings.js'
import { Renaming } from './renaming.js'
import { mendDictionaryPaths } from './translators.js'

type Renamed = Map<string, string>

const isAtOrBelow = (key: string, name: string): boolean =>
  key === name || key.startsWith(`${name}.`)

/** The new key of each that changes. A run that has been made before finds none. */
function renamedKeys(source: Catalogue, others: Catalogue[], from: string, to: string): Renamed {
  const has = (name: string): boolean =>
    [...source.entries.keys()].some((key) => isAtOrBelow(key, name))
  if (!has(from) && has(to)) return new Map()
  const named = keysNamed(from, source)
  // A group takes along the keys that only a translation or a comment still has.
  const strays = source.entries.has(from)
    ? []
    : others.flatMap(({ entries }) => [...entries.keys()])
  const hasMoved = (key: string): boolean => isAtOrBelow(to, from) && isAtOrBelow(key, to)
  const keys = [...named, ...strays.filter((key) => key.startsWith(`${from}.`))]
  return new Map(
    keys.filter((key) => !hasMoved(key)).map((key) => [key, to + key.slice(from.length)]),
  )
}

/** Refuses a new key that is taken, or that would be a message and a group at once. */
function assertFree({ file, entries }: Catalogue, renamed: Renamed): void {
  const groupsOf = (key: string): string[] =>
    [...key.matchAll(/\.(?=[^\s.])/g)].map(({ index }) => key.slice(0, index))
  const oldKeys = new Map([...renamed].map(([from, to]) => [to, from]))
  const newGroups = new Set([...oldKeys.keys()].flatMap(groupsOf))
  const oldGroups = new Set([...renamed.keys()].flatMap(groupsOf))
  for (const [key, { line }] of entries) {
    if (renamed.has(key)) continue
    const group = groupsOf(key).find((one) => oldKeys.has(one))
    let problem: string | undefined
    if (oldKeys.has(key))
      problem = `is there already, so "${oldKeys.get(key)}" cannot take its name.`
    else if (group) problem = `makes "${group}" a group, so no message can have that name.`
    else if (newGroups.has(key) && !oldGroups.has(key))
      problem = 'is a message, so no group can have that name.'
    if (problem)
      throw new CliError(
        formatRemark({ file, line, key, message: `${problem} Nothing was written.` }),
      )
  }
}

function planRecords(plan: Plan, [source, ...translations]: Catalogue[], renamed: Renamed): void {
  const newKeys = new Set(renamed.values())
  for (const { locale } of translations) {
    const pair = { locale, sourceLocale: source!.locale }
    const records = readRecordFile(plan, pair)
      .filter(({ key }) => renamed.has(key) || !newKeys.has(key))
      .map((record) => ({ ...record, key: renamed.get(record.key) ?? record.key }))
    writeRecordFile(plan, pair, records)
  }
}

function planCode(plan: Plan, renaming: Renaming, left: LeftList): void {
  const paths = allSources(plan.project)
  const types = new ProjectTypes(plan.project, paths)
  forEachSource(plan, paths, { label: 'Renaming', left }, (source) => {
    const edits = new Edits(source, renaming, left)
    mendDictionaryPaths(edits)
    mendKeyStrings(edits, types)
    if (edits.splices.length) plan.write(source.path, applySplices(source.text, edits.splices).text)
  })
}

function planRename(plan: Plan, from: string, to: string, left: LeftList): void {
  const folder = openFolder(plan)
  const locales = [...folder.files.keys()]
  const catalogues = locales.map((locale) => readCatalogue(plan, folder, locale))
  const files = [...catalogues, ...locales.map((locale) => readComments(plan, locale))]
  const [source, ...others] = files as [Catalogue, ...Catalogue[]]
  const renamed = renamedKeys(source, others, from, to)
  if (!renamed.size)
    return void plan.notes.push(`Nothing is left to rename from "${from}" to "${to}".`)

  for (const catalogue of files) assertFree(catalogue, renamed)
  for (const { file, entries } of files) {
    if (![...renamed.keys()].some((key) => entries.has(key))) continue
    const layout = { nested: false, indent: plan.project.style.indent }
    plan.write(file, renameMessages(readCatalogueText(plan, file), file, renamed, layout), {
      verbatim: true,
    })
  }
  planRecords(plan, catalogues, renamed)
  planCode(plan, new Renaming([...source.entries.keys()], renamed), left)
  planBuild(plan)
}

export async function renameCommand(from: string, to: string, flags: WriteFlags): Promise<void> {
  const fault = faultOfKey(to)
  if (fault) throw new UsageError(`The renamed message ${fault}`)
  if (/^\S+\.$|^\.|^\S+\.\.\S|^\s|\s$/.test(to) && !/\s/.test(from)) {
    throw new UsageError(
      `${JSON.stringify(to)} has a stray dot or space. Write a name such as cart.title.`,
    )
  }
  if (from === to) throw new UsageError('The old name and the new one are the same.')

  const plan = startPlan(await openProject(flags))
  const left = new LeftList()
  planRename(plan, from, to, left)
  await applyPlan(plan, flags)
  const count = countOf(left.size, 'place needs', 'places need')
  if (left.size) printNotes([`${count} a look.\n${left.format(followLines(plan))}`])
}
