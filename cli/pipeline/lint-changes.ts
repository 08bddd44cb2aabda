import { isUtf8 } from 'node:buffer'
import { diskFiles } from '../files/disk.js'
import type { Draft, Linter, LintProblem } from '../lint/linter.js'
import { Toolchain } from '../lint/toolchain.js'
import { turnOff, withoutOwnComments } from '../lint/turn-off.js'
import type { Project } from '../project/project.js'
import { withProgress } from '../terminal/progress.js'
import type { Change } from './check.js'
import { printNotes } from './report.js'
import { writeChanges } from './write.js'

const MOST_SHOWN = 20
/** A comment that turns a rule off can break a rule about comments, which takes another round. */
const MOST_ROUNDS = 3

type ChangeDraft = Draft & { change: Change }
type Finding = LintProblem & { linter: Linter }

const textOf = (bytes: Uint8Array | undefined): string => Buffer.from(bytes ?? []).toString()
const onDisk = ({ target }: Change): Uint8Array | undefined => diskFiles('/').bytes(target)

function draftsOf(changes: Change[]): ChangeDraft[] {
  return changes
    .filter(({ after }) => after && isUtf8(after))
    .map((change) => {
      const { path, before, after, overwrites } = change
      const original = before && !overwrites ? textOf(before) : undefined
      return { path, text: textOf(after), original, change }
    })
}

/** Of files that seem to be in the way, those that are just what a run and its fixes would leave. */
export async function alreadyWritten(project: Project, conflicts: Change[]): Promise<string[]> {
  const tools = new Toolchain(project)
  const drafts = draftsOf(conflicts)
  // Where a tool fails, the file counts as another's, and is kept.
  await tools.fix(drafts).finally(() => tools.close())
  // Comments that turn rules off may have moved line breaks.
  const codeOf = (text: string): string => withoutOwnComments(text).replace(/\s*\n\s*/g, '\n')
  return drafts
    .filter(({ text, change }) => codeOf(text) === codeOf(textOf(change.before)))
    .map(({ path }) => path)
}

async function fixAndSave(tools: Toolchain, drafts: ChangeDraft[]): Promise<void> {
  const saved = drafts.map(({ change }) => onDisk(change))
  await tools.fix(drafts)
  writeChanges(
    drafts
      .map(({ change, text }, at) => ({ ...change, before: saved[at], after: Buffer.from(text) }))
      .filter(({ before, after }) => textOf(before) !== textOf(after)),
  )
}

/**
 * What the linters say now and did not say before, wherever in the file they point. More of a
 * problem that the file had already does not turn a passing lint into a failing one.
 */
async function newProblems(
  tools: Toolchain,
  drafts: Draft[],
): Promise<{ failing: Finding[]; passing: Finding[] }> {
  const found = { failing: [] as Finding[], passing: [] as Finding[] }
  for (const linter of tools.linters) {
    const { now = [], before = [] } =
      (await tools.attempt(linter, drafts, (own) => linter.check(own))) ?? {}
    for (const problem of now) {
      const { path, rule, isWarning } = problem
      const isAlike = (other: LintProblem): boolean =>
        other.path === path && other.rule === rule && other.isWarning === isWarning
      const count = before.filter(isAlike).length
      if (now.filter(isAlike).length <= count) continue
      const fails = !count && (!isWarning || tools.warningsFail)
      found[fails ? 'failing' : 'passing'].push({ ...problem, linter })
    }
  }
  return found
}

function listed(lines: string[]): string {
  const rest = lines.length > MOST_SHOWN ? [`and ${lines.length - MOST_SHOWN} more`] : []
  return [...lines.slice(0, MOST_SHOWN), ...rest].map((line) => `\n  ${line}`).join('')
}

const describe = (findings: Finding[]): string =>
  listed(
    findings.map(
      ({ path, line, rule, message, linter }) =>
        `${path}:${line}  ${message.split('\n')[0]}  ${rule || linter.name}`,
    ),
  )

function turnedOffNote(findings: Finding[], { config }: Project): string {
  const lines = [...new Set(findings.map(({ rule }) => rule))].sort().map((rule) => {
    const paths = new Set(findings.filter((one) => one.rule === rule).map(({ path }) => path))
    return `${rule}  ${paths.size > 1 ? `in ${paths.size} files` : [...paths].join()}`
  })
  return `These lint rules have no fix for the new code, so comments there turn them off:${listed(lines)}\nTo have funlens write code that keeps them, put your own templates in ${config.templates}.`
}

async function mend(
  tools: Toolchain,
  drafts: ChangeDraft[],
  project: Project,
): Promise<string | undefined> {
  const turnedOff: Finding[] = []
  for (let round = 0; ; round++) {
    await fixAndSave(tools, drafts)
    const { failing, passing } = await newProblems(tools, drafts)
    if (!failing.length) {
      if (turnedOff.length) tools.notes.push(turnedOffNote(turnedOff, project))
      if (passing.length)
        tools.notes.push(`The lint has more to say than before:${describe(passing)}`)
      return undefined
    }
    const stuck = turnedOff.filter((old) => failing.some(isSameRule(old)))
    if (stuck.length || round === MOST_ROUNDS) {
      return `The project's lint would fail, so the files are put back as they were.${describe(stuck.length ? stuck : failing)}\nTurn those rules off for those files in the lint's config, and run the command again. To write the files all the same, set FUNLENS_LINT=0.`
    }
    for (const draft of drafts) {
      // One linter to a round, since its comments shift the lines that another has named.
      const own = failing.filter(({ path }) => path === draft.path)
      const first = own.filter(({ linter }) => linter === own[0]?.linter)
      if (first[0]) draft.text = turnOff(draft, first, first[0].linter.directives)
      turnedOff.push(...first)
    }
  }
}

const isSameRule = (a: Finding) => (b: Finding) =>
  a.linter === b.linter && a.path === b.path && a.rule === b.rule

/**
 * Is called before the changes are written, and gives the step for after they are written and
 * installed, when rules that follow imports or types can see them. That step fixes the files, and
 * gives an objection if they would still make the project's lint fail.
 */
export async function startLint(
  project: Project,
  changes: Change[],
): Promise<(state: { awaitsInstall: boolean }) => Promise<string | undefined>> {
  const tools = new Toolchain(project)
  const drafts = draftsOf(changes)
  const edits = drafts.filter(({ original }) => original !== undefined)
  for (const linter of tools.linters) {
    await tools.attempt(linter, edits, (own) => linter.beforeEditing?.(own.map(({ path }) => path)))
  }

  return async ({ awaitsInstall }) => {
    const names = tools.namesFor(drafts)
    if (!names.length) return undefined
    // A package manager may have rewritten package.json.
    for (const draft of drafts) draft.text = textOf(onDisk(draft.change))
    const objection = await withProgress(`Running ${names.join(', ')}`, async () => {
      if (!awaitsInstall) return mend(tools, drafts, project)
      // Until the packages are there, each import of one would be reported.
      await fixAndSave(tools, drafts)
      tools.notes.push('The lint cannot check the new code until the packages are installed.')
      return undefined
    }).finally(() => tools.close())
    if (!objection) printNotes(tools.notes)
    return objection
  }
}
