import { lstatSync, realpathSync } from 'node:fs'
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { parseCode } from '../code/parse.js'
import { CliError, messageOf, systemCode } from '../errors.js'
import { isCode } from '../files/is-code.js'
import { parseJson } from '../files/json.js'
import { decodeText, encodeText } from '../files/text.js'
import { formatWithPrettier } from '../lint/prettier.js'
import type { Plan, PlannedFile } from '../project/plan.js'
import type { Project } from '../project/project.js'
import { countProgress } from '../terminal/progress.js'

/** One file's bytes, before and after. Undefined means that there is no file. */
export interface Change {
  path: string
  /** The absolute path, with symbolic links followed. */
  target: string
  before: Uint8Array | undefined
  after: Uint8Array | undefined
  /** Whether the change replaces a file that the plan did not expect to find. */
  overwrites: boolean
  /** No formatter or linter may touch it. */
  verbatim?: boolean
}

export function sameBytes(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  return a && b ? Buffer.compare(a, b) === 0 : a === b
}

/** Like `realpath`, for a path whose last parts may not exist yet. */
function followLinks(path: string): string {
  try {
    lstatSync(path)
  } catch {
    return join(followLinks(dirname(path)), relative(dirname(path), path))
  }
  try {
    return realpathSync(path)
  } catch (error) {
    if (systemCode(error) !== 'ENOENT') throw error
    throw new CliError(`${path} is a symbolic link to nothing. Nothing was written.`)
  }
}

function targetInside({ root, workspace = '.' }: Project, file: PlannedFile): string {
  const { path, inWorkspace } = file
  const target = followLinks(resolve(root, path))
  const way = relative(followLinks(inWorkspace ? resolve(root, workspace) : root), target)
  if (way.split(sep)[0] === '..' || isAbsolute(way)) {
    throw new CliError(`${path} leads outside the project, to ${target}. Nothing was written.`)
  }
  return target
}

function checkSyntax(path: string, text: string): void {
  try {
    if (isCode(path)) parseCode(text, path)
    else if (path.endsWith('.json')) parseJson(text, path)
  } catch (error) {
    throw new CliError(`The result would not be valid, so nothing was written. ${messageOf(error)}`)
  }
}

async function finalBytes(plan: Plan, file: PlannedFile): Promise<Uint8Array | undefined> {
  const { path, before, content, isNew, verbatim } = file
  if (typeof content !== 'string') return content

  const original = before && !isNew ? decodeText(before, path) : undefined
  if (content === original?.text) return before
  checkSyntax(path, content)
  const text = verbatim ? content : await formatWithPrettier(plan, path, content, original?.text)
  const { lineEnd } = plan.project.style
  return encodeText(text, original?.format ?? { encoding: 'utf8', bom: false, lineEnd })
}

/** Turns a plan into the bytes that differ, or refuses it. Nothing is written yet. */
export async function checkPlan(plan: Plan): Promise<Change[]> {
  const changes: Change[] = []
  const progress = countProgress('Checking', plan.files.length)
  for (const file of plan.files) {
    const { path, before, isNew, verbatim } = file
    const target = targetInside(plan.project, file)
    const after = await finalBytes(plan, file)
    progress.step()
    if (sameBytes(before, after)) continue
    changes.push({
      path,
      target,
      before,
      after,
      verbatim,
      overwrites: isNew && before !== undefined,
    })
  }
  progress.end()
  return changes.sort((a, b) => (a.path < b.path ? -1 : 1))
}
