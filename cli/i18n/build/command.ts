import { join } from 'node:path'
import { CliError, systemCode, messageOf, UsageError } from '../../errors.js'
import type { WriteFlags } from '../../pipeline/flags.js'
import { applyPlan, openProject, startPlan } from '../../pipeline/run.js'
import { print, printError } from '../../terminal/output.js'
import { localesPath, openFolder } from '../catalogue/folder.js'
import { catalogueFolders, rememberBuild } from './build-if-stale.js'
import { planBuild } from './generate.js'
import { runAlongside, watchFolders } from './watch.js'

export interface BuildFlags extends WriteFlags {
  watch?: boolean
}

export async function buildCommand(command: string[], flags: BuildFlags): Promise<void> {
  if (command.length && !flags.watch) {
    throw new UsageError(`A command to run alongside (${command[0]}) needs --watch.`)
  }
  const project = await openProject(flags)

  async function build(): Promise<void> {
    const plan = startPlan(project)
    planBuild(plan)
    await applyPlan(plan, flags)
    if (!flags.dryRun) rememberBuild(plan)
  }
  if (!flags.watch) return build()

  /** A mistake in a catalogue must not end the watch: the next save may mend it. */
  async function buildOrReport(): Promise<void> {
    try {
      await build()
    } catch (error) {
      if (!(error instanceof CliError) && !systemCode(error)) throw error
      printError(messageOf(error))
    }
  }

  openFolder(startPlan(project))
  const stop = watchFolders(
    catalogueFolders(project).map((folder) => join(project.root, folder)),
    buildOrReport,
  )
  await buildOrReport()
  print(`Watching ${localesPath(project)}`)
  if (command.length) await runAlongside(command, flags.cwd).finally(stop)
}
