// ESLint runs in a process of its own: plugins read the working directory, print, and may be slow.
import { createRequire } from 'node:module'
import { messageOf } from '../errors.js'
import type { Draft, LintProblem } from './linter.js'

export interface Request {
  /** The entry file of the project's ESLint. */
  entry: string
  useFlatConfig: boolean
  /** The project's script has `--report-unused-disable-directives`. */
  reportsUnused: boolean
  drafts: Draft[]
  fixes: boolean
}

export interface Result {
  path: string
  text: string
  now: LintProblem[]
  before: LintProblem[]
}

export type Answer = { results: Result[] } | { failure: string }

interface Message {
  line?: number
  ruleId: string | null
  message: string
  severity: number
}

/** What ESLint 7 and later have in common. */
interface Engine {
  isPathIgnored(path: string): Promise<boolean>
  lintText(
    text: string,
    options: { filePath: string },
  ): Promise<{ output?: string; messages: Message[] }[]>
}
type EngineClass = new (options: { fix: (message: Message) => boolean }) => Engine
interface Package {
  ESLint: EngineClass
  loadESLint?(options: { useFlatConfig: boolean }): Promise<EngineClass>
}

type RuleFilter = (rule: string) => boolean

let engine: Engine | undefined
let mayFix: RuleFilter
const baselines = new Map<string, LintProblem[]>()

async function startEngine({ entry, useFlatConfig, reportsUnused }: Request): Promise<Engine> {
  const eslint = createRequire(entry)(entry) as Package
  const ESLint = (await eslint.loadESLint?.({ useFlatConfig })) ?? eslint.ESLint
  const setting = { reportUnusedDisableDirectives: 'error' }
  const reporting = useFlatConfig ? { overrideConfig: { linterOptions: setting } } : setting
  return new ESLint({ ...(reportsUnused && reporting), fix: ({ ruleId }) => mayFix(ruleId ?? '') })
}

async function lintText(
  path: string,
  text: string,
  rulesToFix: RuleFilter,
): Promise<{ text: string; now: LintProblem[] }> {
  mayFix = rulesToFix
  const [result] = (await engine?.lintText(text, { filePath: path })) ?? []
  const now = (result?.messages ?? []).map(({ line = 1, ruleId, message, severity }) => ({
    path,
    line,
    rule: ruleId ?? '',
    message,
    isWarning: severity < 2,
  }))
  return { text: result?.output ?? text, now }
}

/** A template may turn off a rule that this project does not have, which to ESLint is an error. */
function withoutUnknownRules(text: string, problems: LintProblem[]): string {
  const unknown = problems.filter(({ message }) => message.startsWith('Definition for rule'))
  const isUnknown = (code: string, at: number): boolean =>
    /^\s*\/\/ eslint-disable-next-line /.test(code) && unknown.some(({ line }) => line === at + 1)
  return text
    .split('\n')
    .filter((code, at) => !isUnknown(code, at))
    .join('\n')
}

async function lintDraft({ path, text, original }: Draft, fixes: boolean): Promise<Result> {
  if (await engine?.isPathIgnored(path)) return { path, text, now: [], before: [] }
  if (original !== undefined && !baselines.has(path)) {
    baselines.set(path, (await lintText(path, original, () => false)).now)
  }
  const before = baselines.get(path) ?? []
  // The fixes of a rule that the file broke already would reach outside the edit.
  const rulesToFix: RuleFilter = (rule) => fixes && !before.some((old) => old.rule === rule)

  let result = await lintText(path, text, rulesToFix)
  if (fixes && original === undefined) {
    const known = withoutUnknownRules(result.text, result.now)
    if (known !== result.text) result = await lintText(path, known, rulesToFix)
  }
  return { path, before, ...result }
}

async function lint(request: Request): Promise<Result[]> {
  engine ??= await startEngine(request)
  const results: Result[] = []
  for (const draft of request.drafts) results.push(await lintDraft(draft, request.fixes))
  return results
}

process.on('message', (request: Request) => {
  const answer = (value: Answer): void => void process.send?.(value)
  lint(request).then(
    (results) => answer({ results }),
    (error: unknown) => answer({ failure: messageOf(error) }),
  )
})
process.on('disconnect', () => process.exit())
