import { isUtf8 } from 'node:buffer'
import { CliError, messageOf } from '../errors.js'
import type { Change } from '../pipeline/check.js'
import { printNotes } from '../pipeline/report.js'
import { writeChanges } from '../pipeline/write.js'
import type { Project } from '../project/project.js'
import { withProgress } from '../terminal/progress.js'
import { openBiome } from './biome.js'
import { openEslint } from './eslint.js'
import type { Linter, LintProblem } from './linter.js'

const MOST_SHOWN = 20

function openLinters({ root, linters }: Project): Linter[] {
  return linters.flatMap(
    ({ kind }) => (kind === 'biome' ? openBiome(root) : openEslint(root, kind === 'eslint')) ?? [],
  )
}

const textOf = (bytes: Uint8Array | undefined): string => Buffer.from(bytes ?? []).toString()
const isEdit = ({ before, overwrites }: Change): boolean => before !== undefined && !overwrites

function readBy(linter: Linter, changes: Change[]): Change[] {
  return changes.filter(({ path, after }) => linter.pattern.test(path) && after && isUtf8(after))
}

/**
 * Sets `after` to the fixed text. An edited file is fixed only if it needed no fixes before, since
 * only then does nothing change outside the edit. Gives the changes that were passed over.
 */
async function applyFixes(linter: Linter, changes: Change[]): Promise<Change[]> {
  const edits = changes.filter(isEdit)
  const texts = await linter.fix([
    ...edits.map(({ path, before }) => ({ path, text: textOf(before) })),
    ...changes.map((one) => ({ path: one.path, text: textOf(one.after), isNew: !isEdit(one) })),
  ])
  const untidy = edits.filter(({ before }, at) => texts[at] !== textOf(before))
  for (const [at, change] of changes.entries()) {
    if (!untidy.includes(change)) change.after = Buffer.from(texts[edits.length + at] ?? '')
  }
  return untidy
}

/** Of files that seem to be in the way, those that are just what a run and its fixes would leave. */
export async function alreadyWritten(project: Project, conflicts: Change[]): Promise<string[]> {
  const copies = conflicts.map((change) => ({ ...change }))
  for (const linter of openLinters(project)) {
    const own = readBy(linter, copies)
    // Where the linter fails, the file counts as another's, and is kept.
    if (own.length) await applyFixes(linter, own).catch(() => {})
  }
  return copies
    .filter(({ before, after }) => textOf(before) === textOf(after))
    .map(({ path }) => path)
}

function isOnNewLine({ path, line }: LintProblem, changes: Change[]): boolean {
  const change = changes.find((one) => one.path === path)
  if (!change || !isEdit(change)) return change !== undefined
  const linesOf = (bytes: Change['after']): string[] =>
    textOf(bytes)
      .split('\n')
      .map((text) => text.trim())
  return !linesOf(change.before).includes(linesOf(change.after)[line - 1] ?? '')
}

async function fixOnDisk(linter: Linter, changes: Change[]): Promise<LintProblem[]> {
  const written = changes.map(({ after }) => after)
  const untidy = await applyFixes(linter, changes)
  writeChanges(
    changes
      .map((change, at) => ({ ...change, before: written[at] }))
      .filter(({ before, after }) => textOf(before) !== textOf(after)),
  )
  const paths = changes.filter((change) => !untidy.includes(change)).map(({ path }) => path)
  const problems = paths.length ? await linter.problems(paths) : []
  return problems.filter((problem) => isOnNewLine(problem, changes))
}

function describe(problems: LintProblem[]): string {
  const lines = problems
    .slice(0, MOST_SHOWN)
    .map(({ path, line, rule, message }) => `  ${path}:${line}  ${message.split('\n')[0]}  ${rule}`)
  if (problems.length > MOST_SHOWN) lines.push(`  and ${problems.length - MOST_SHOWN} more`)
  return lines.join('\n')
}

/**
 * Has the project's linters fix files that are on disk by now, where rules that follow imports or
 * types can see them. What they cannot fix fails the command, if it would fail the project's lint.
 */
export async function lintWritten(
  project: Project,
  changes: Change[],
  { isInstalled }: { isInstalled: boolean },
): Promise<void> {
  const scripts = Object.values(project.manifest.scripts ?? {}).join('\n')
  const warningsFail = /--max-warnings[= ]0|--error-on-warnings/.test(scripts)
  const failures: string[] = []
  for (const linter of openLinters(project)) {
    const { name } = linter
    const own = readBy(linter, changes)
    if (!own.length) continue
    try {
      const problems = await withProgress(`Running ${name}`, () => fixOnDisk(linter, own))
      // Until the packages are there, each import of one would be reported.
      if (!problems.length || !isInstalled) continue
      const report = `${name} has no fix for these:\n${describe(problems)}`
      if (warningsFail || problems.some(({ isWarning }) => !isWarning)) failures.push(report)
      else printNotes([report])
    } catch (error) {
      if (error instanceof CliError) throw error
      const [cause] = messageOf(error).trim().split('\n')
      printNotes([`${name} did not check the new code, so run your lint yourself. ${cause}`])
    }
  }
  if (!failures.length) return
  throw new CliError(
    `The files are written, but they do not pass the project's lint. ${failures.join('\n')}\nMend those lines, or turn the rules off for them. To change what funlens writes, put your own templates in ${project.config.templates}.`,
  )
}
