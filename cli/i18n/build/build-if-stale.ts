import { createHash } from 'node:crypto'
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { systemCode } from '../../errors.js'
import { diskFiles, readText } from '../../files/disk.js'
import { checkPlan } from '../../pipeline/check.js'
import { writeChanges } from '../../pipeline/write.js'
import { Plan } from '../../project/plan.js'
import type { Project } from '../../project/project.js'
import { commentsPath } from '../catalogue/comments.js'
import { localesPath } from '../catalogue/folder.js'
import { generatedPath, planBuild } from './generate.js'

/** Holds the fingerprint of the last build, so that the Vite plugin does not repeat it. */
const STAMP = 'node_modules/.cache/funlens/catalogues'

/** The folders that people edit: the catalogues, then the comments. */
export function catalogueFolders(project: Project): string[] {
  return [localesPath(project), commentsPath(project)]
}

/** A hash of what a build reads and writes, as a plan has it. */
function fingerprint(plan: Plan): string {
  const { project } = plan
  const hash = createHash('sha256').update(JSON.stringify([project.config, project.typescript]))
  for (const folder of [...catalogueFolders(project), generatedPath(project)]) {
    for (const name of plan.list(folder).filter((name) => /\.(json|m?[jt]s)$/i.test(name))) {
      hash.update(`\0${folder}/${name}\0`).update(plan.bytes(`${folder}/${name}`) ?? '')
    }
  }
  return hash.digest('hex')
}

/** Notes that a build's plan has been written. */
export function rememberBuild(plan: Plan): void {
  const path = join(plan.project.root, STAMP)
  if (!plan.exists('node_modules')) return
  try {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, fingerprint(plan))
  } catch (error) {
    // Where node_modules cannot be written to, each build does the work.
    if (!systemCode(error)) throw error
  }
}

/** Builds the catalogues without a word, unless nothing has changed. Gives the build's notes. */
export async function buildIfStale(project: Project): Promise<string[]> {
  const disk = diskFiles(project.root)
  const plan = new Plan(project, disk)
  if (readText(disk, STAMP) === fingerprint(plan)) return []
  planBuild(plan)
  writeChanges(await checkPlan(plan))
  rememberBuild(plan)
  return plan.notes
}
