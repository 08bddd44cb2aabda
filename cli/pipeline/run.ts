import { relative, sep } from 'node:path'
import { CliError } from '../errors.js'
import { diskFiles } from '../files/disk.js'
import { detectProject } from '../project/detect-project.js'
import { findRoot } from '../project/find-root.js'
import { Plan } from '../project/plan.js'
import type { Project } from '../project/project.js'
import { createAsk, type Ask } from '../terminal/ask.js'
import { checkPlan, type Change } from './check.js'
import type { ProjectFlags, WriteFlags } from './flags.js'
import { forewarnings } from './forewarn.js'
import { install, installCommand } from './install.js'
import { printChanges, printDiff, printNextSteps, printNotes, printWarning } from './report.js'
import { undoChanges, writeChanges } from './write.js'

/** Detects the project that the flags point at. */
export async function openProject(flags: ProjectFlags): Promise<Project> {
  return detectProject(await findRoot(flags.cwd ?? '.', createAsk(flags)))
}

export function startPlan(project: Project): Plan {
  return new Plan(project, diskFiles(project.root))
}

async function confirmOverwrites(changes: Change[], ask: Ask): Promise<void> {
  const paths = changes.filter(({ overwrites }) => overwrites).map(({ path }) => path)
  if (!paths.length) return
  const [exist, them] = paths.length > 1 ? ['exist', 'them'] : ['exists', 'it']
  const problem = `${paths.join(', ')} already ${exist}, with other content.`
  const question = { message: `${problem} Replace ${them}?`, flag: '--overwrite', fallback: false }
  if (await ask.confirm(question)) return
  throw new CliError(`${problem} Nothing was written. To replace ${them}, pass --overwrite.`)
}

/** The step that takes the user to the project, unless they are in it. */
function goTo(root: string): string[] {
  const path = relative('.', root)
  if (path.split(sep).every((part) => part === '' || part === '..')) return []
  const shortest = path.length < root.length ? path : root
  return [`cd ${/^[\w./\\:-]+$/.test(shortest) ? shortest : JSON.stringify(shortest)}`]
}

/** The changes for the project's linters to see. Where there are none, no linter is loaded. */
function toLint({ linters }: Project, changes: Change[]): Change[] {
  if (!linters.length || process.env.FUNLENS_LINT === '0') return []
  return changes.filter(({ path, verbatim }) => !verbatim && !path.startsWith('../'))
}

/** A file that an earlier run wrote and a linter then fixed is not in the way. */
async function withoutRepeats(project: Project, changes: Change[]): Promise<Change[]> {
  const conflicts = toLint(project, changes).filter(({ overwrites }) => overwrites)
  if (!conflicts.length) return changes
  const { alreadyWritten } = await import('./lint-changes.js')
  const repeats = await alreadyWritten(project, conflicts)
  return changes.filter(({ path }) => !repeats.includes(path))
}

async function writeAndFinish(plan: Plan, changes: Change[], flags: WriteFlags): Promise<void> {
  const { project } = plan
  const linted = toLint(project, changes)
  const lint = linted.length ? await import('./lint-changes.js') : undefined
  const finishLint = await lint?.startLint(project, linted)

  writeChanges(changes)
  printChanges(changes)
  printNotes(plan.notes)
  if (!changes.length) return

  const installs = plan.needsInstall && flags.install !== false
  const awaitsInstall = plan.needsInstall && !installs
  if (installs) await install(project)

  const objection = await finishLint?.({ awaitsInstall })
  if (objection) {
    undoChanges(project.root, changes)
    if (installs) await install(project)
    throw new CliError(objection)
  }
  const commands = [
    ...(awaitsInstall ? [installCommand(project).join(' ')] : []),
    ...plan.nextCommands,
  ]
  printNextSteps(commands.length ? [...goTo(project.root), ...commands] : [], plan.nextSteps)
}

/** Checks a plan, writes it (or shows its diff), and reports. Gives the paths that differ. */
export async function applyPlan(plan: Plan, flags: WriteFlags): Promise<string[]> {
  const changes = await withoutRepeats(plan.project, await checkPlan(plan))
  if (!flags.overwrite) await confirmOverwrites(changes, createAsk(flags))
  for (const warning of forewarnings(plan.project, changes)) printWarning(warning)

  if (flags.dryRun) {
    await printDiff(changes)
    printNotes(plan.notes)
  } else await writeAndFinish(plan, changes, flags)
  return changes.map(({ path }) => path)
}

/** The way of every command that writes: detect → ask → plan → check → write. */
export async function runPipeline(
  flags: WriteFlags,
  askAndPlan: (plan: Plan, ask: Ask) => void | Promise<void>,
): Promise<void> {
  const plan = startPlan(await openProject(flags))
  await askAndPlan(plan, createAsk(flags))
  await applyPlan(plan, flags)
}
