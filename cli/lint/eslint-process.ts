// ESLint runs in a process of its own: plugins read the working directory, print, and may be slow.
import { createRequire } from 'node:module'
import { messageOf } from '../errors.js'
import type { Draft, LintProblem } from './linter.js'

export interface Request {
  /** The entry file of the project's ESLint. */
  entry: string
  useFlatConfig: boolean
  drafts: Draft[]
}

export type Result = Draft & { problems: LintProblem[] }
export type Answer = { results: Result[] } | { failure: string }

/** What ESLint 7 and later have in common. */
interface Engine {
  isPathIgnored(path: string): Promise<boolean>
  lintText(
    text: string,
    options: { filePath: string },
  ): Promise<
    {
      output?: string
      messages: { line?: number; ruleId: string | null; message: string; severity: number }[]
    }[]
  >
}
type EngineClass = new (options: { fix: boolean }) => Engine
interface Package {
  ESLint: EngineClass
  loadESLint?(options: { useFlatConfig: boolean }): Promise<EngineClass>
}

type Linted = Awaited<ReturnType<Engine['lintText']>>[number]

/** A template may turn off a rule that this project does not have, which to ESLint is an error. */
async function fix(engine: Engine, { path, text, isNew }: Draft): Promise<Linted | undefined> {
  const [result] = await engine.lintText(text, { filePath: path })
  const unknown = result?.messages.filter(({ message }) =>
    message.startsWith('Definition for rule'),
  )
  const lines = (result?.output ?? text).split('\n')
  const kept = lines.filter(
    (code, at) =>
      !(
        /^\s*\/\/ eslint-disable-next-line /.test(code) &&
        unknown?.some(({ line }) => line === at + 1)
      ),
  )
  if (!isNew || kept.length === lines.length) return result
  const output = kept.join('\n')
  const [again] = await engine.lintText(output, { filePath: path })
  return again && { output, ...again }
}

async function lint({ entry, useFlatConfig, drafts }: Request): Promise<Result[]> {
  const eslint = createRequire(entry)(entry) as Package
  const ESLint = (await eslint.loadESLint?.({ useFlatConfig })) ?? eslint.ESLint
  const engine = new ESLint({ fix: true })
  const results: Result[] = []
  for (const { path, text, isNew } of drafts) {
    const isIgnored = await engine.isPathIgnored(path)
    const result = isIgnored ? undefined : await fix(engine, { path, text, isNew })
    const problems = (result?.messages ?? []).map(({ line = 1, ruleId, message, severity }) => ({
      path,
      line,
      rule: ruleId ?? '',
      message,
      isWarning: severity < 2,
    }))
    results.push({ path, text: result?.output ?? text, problems })
  }
  return results
}

process.once('message', (request: Request) => {
  const answer = (value: Answer): void => void process.send?.(value, () => process.exit())
  lint(request).then(
    (results) => answer({ results }),
    (error: unknown) => answer({ failure: messageOf(error) }),
  )
})
