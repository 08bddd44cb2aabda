import { CliError } from '../../errors.js'
import { mentions } from '../../files/disk.js'
import type { WriteFlags } from '../../pipeline/flags.js'
import { printNotes } from '../../pipeline/report.js'
import { applyPlan, openProject, startPlan } from '../../pipeline/run.js'
import { funlensCommand } from '../../project/package-manager.js'
import type { Plan } from '../../project/plan.js'
import { planBuild } from '../build/generate.js'
import { openFolder } from '../catalogue/folder.js'
import { writeMessages } from '../catalogue/write-messages.js'
import { countOf } from '../problem.js'
import { forEachSource } from '../rewrite/each-source.js'
import { allSources, findSources } from '../rewrite/find-sources.js'
import { followLines } from '../rewrite/follow-lines.js'
import { LeftList } from '../rewrite/left.js'
import { ProjectTypes } from '../rewrite/project-types.js'
import { createResolver } from '../rewrite/resolve-import.js'
import { TranslatorModules } from '../rewrite/translator-modules.js'
import { planBridge } from './bridge.js'
import { Catalogue } from './catalogue/catalogue.js'
import { differencesOf, printTally } from './report.js'
import type { Run } from './rewrite/module.js'
import { rewriteModule, type Outcome } from './rewrite/rewrite-module.js'
import { planSupport, supportFolder } from './support.js'
import { parseOptions } from './survey/settings.js'
import { surveyProject } from './survey/survey.js'

export interface MigrateFlags extends WriteFlags {
  options?: string
  defaultNamespace?: string
}

/** The files that may use i18next. An instance of the app's own may be imported under any name. */
const MENTION = /i18n|\.(t|changeLanguage|language)\b/i

function startRun(plan: Plan, all: string[], chosen: string[], flags: MigrateFlags): Run {
  const { project } = plan
  const given = flags.options === undefined ? undefined : parseOptions(flags.options)
  openFolder(plan)
  const translators = new TranslatorModules(plan)
  const resolve = createResolver(project, all)
  const survey = surveyProject(plan, { all, chosen: new Set(chosen), resolve }, given)
  const unprefixed = flags.defaultNamespace
    ?.split(/[,\s]+/)
    .filter((name) => name && name !== 'none')
  const catalogue = new Catalogue(plan, survey, unprefixed)
  if (!catalogue.size && survey.resources.length) {
    const command = funlensCommand(project.packageManager, 'i18n import <folder>')
    throw new CliError(`The catalogue has no messages. Bring i18next's in first, with: ${command}`)
  }
  const types = new ProjectTypes(
    project,
    chosen.filter((path) => mentions(plan, path, MENTION)),
  )
  return { plan, survey, catalogue, types, translators, resolve }
}

function rewriteAll(run: Run, paths: string[], left: LeftList): Map<string, Outcome> {
  const outcomes = new Map<string, Outcome>()
  const rewrite = (paths: string[], left?: LeftList): void =>
    forEachSource(run.plan, paths, { label: 'Rewriting', left, mentioning: MENTION }, (source) => {
      outcomes.set(source.path, rewriteModule(run, source))
    })
  rewrite(paths, left)
  // A later file may have another default text for a key that an earlier one took for its own.
  const disputed = [...outcomes].filter(([, { newMessages }]) =>
    newMessages.some(({ key }) => run.catalogue.isDisputed(key)),
  )
  rewrite(disputed.map(([path]) => path))
  return outcomes
}

/** Writes the outcomes into the plan, with the messages and the modules that they need. */
function planOutcomes(run: Run, outcomes: Map<string, Outcome>, all: string[]): number {
  const { plan, survey, catalogue } = run
  for (const [path, { text }] of outcomes) plan.edit(path, () => text)
  if (!plan.files.length) return 0

  const every = [...outcomes.values()]
  const messages = every.flatMap(({ newMessages }) => newMessages)
  const added = new Map(messages.map(({ key, newText }) => [key, newText!]))
  if (added.size) {
    const folder = openFolder(plan)
    writeMessages(plan, folder, folder.sourceLocale, added)
    planBuild(plan, { listBroken: false })
  }
  const supports = [...every.flatMap(({ supports }) => [...supports]), ...planBridge(run, all)]
  planSupport(plan, new Set(supports), survey.settings, catalogue.keys.unprefixed)
  plan.notes.push(...differencesOf(survey.settings, plan.project.config.sourceLocale))
  return added.size
}

export async function migrateCommand(paths: string[], flags: MigrateFlags): Promise<void> {
  const plan = startPlan(await openProject(flags))
  const isTheApps = (path: string): boolean => !path.startsWith(`${supportFolder(plan)}/`)
  const all = allSources(plan.project).filter(isTheApps)
  const chosen = findSources(plan.project, paths, { cwd: flags.cwd, tests: true }).filter(isTheApps)
  const run = startRun(plan, all, chosen, flags)
  const left = new LeftList()
  const outcomes = rewriteAll(run, chosen, left)

  const added = planOutcomes(run, outcomes, all)
  for (const [path, outcome] of outcomes) {
    for (const { line, code, reason } of outcome.left) left.add({ path }, line, code, reason)
  }

  await applyPlan(plan, flags)
  if (left.size) {
    const count = countOf(left.size, 'place is', 'places are')
    printNotes([`${count} left on i18next.\n${left.format(followLines(plan))}`])
  }
  const rewritten = [...outcomes.values()].flatMap((outcome) => outcome.rewritten)
  printTally({ rewritten, left: left.size, handedCalls: run.survey.handedCalls, added })
}
