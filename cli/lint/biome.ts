import { relative, resolve, sep } from 'node:path'
import { installedVersion } from '../project/installed.js'
import { fixCodeAndJson } from './fix-copies.js'
import { checkOnDisk, type Linter, type LintProblem } from './linter.js'
import { findTool, type RunTool } from './run-tool.js'
import { REASON } from './turn-off.js'

/** Biome 1 and 2 print this one reporter alike. */
const REMARK = /^::(error|warning) title=([^,]*),file=(.*?),line=(\d+),.*?::(.*)$/gm

/** Biome calls the fixes of these rules unsafe. In funlens's own code they change only the spelling. */
const SPELLING_RULE =
  /\/(useBlockStatements|useConsistent(TypeDefinitions|ArrayType)|useNumberNamespace|useTemplate|noImplicitCoercions)$/

const ignoring = (word: string) => (rules: string[]) =>
  rules.map((rule) => `${word} ${rule}: ${REASON}`)

async function check(run: RunTool, root: string, args: string[]): Promise<LintProblem[]> {
  const flags = ['--reporter=github', '--max-diagnostics=1000', '--no-errors-on-unmatched']
  const { failed, stdout, stderr } = await run(['check', '--colors=off', ...flags, ...args])
  const problems = Array.from(
    stdout.matchAll(REMARK),
    ([, level, title = '', file = '', line, message = '']): LintProblem => ({
      path: relative(root, resolve(root, file)).replaceAll(sep, '/'),
      line: Number(line),
      rule: /^(lint|assist)\//.test(title) ? title : '',
      message: message.replaceAll('%0A', ' '),
      isWarning: level === 'warning',
    }),
  )
  if (failed && !problems.length) throw new Error(/× (.*)/.exec(stderr)?.[1] ?? stderr.trim())
  return problems
}

/** The project's own Biome, if it is installed. */
export function openBiome(root: string): Linter | undefined {
  const run = findTool(root, '@biomejs/biome')
  if (!run) return undefined
  const isFirstMajor = installedVersion(root, '@biomejs/biome')?.startsWith('1.')

  const fixFiles = async (paths: string[], own: string[]): Promise<void> => {
    const left = await check(run, root, ['--write', ...paths])
    const misspelt = left.filter(({ path, rule }) => own.includes(path) && SPELLING_RULE.test(rule))
    if (!misspelt.length) return
    const only = new Set(misspelt.map(({ rule }) => `--only=${rule.slice('lint/'.length)}`))
    await run(['lint', '--write', '--unsafe', ...only, ...own])
    await check(run, root, ['--write', ...own])
  }

  const fixJson = async (path: string, text: string): Promise<string> =>
    (await run(['check', '--colors=off', '--write', `--stdin-file-path=${path}`], text)).stdout ||
    text

  return {
    name: 'Biome',
    pattern: /\.([cm]?[jt]sx?|jsonc?|css)$/,
    directives: {
      forLine: ignoring('biome-ignore'),
      forFile: isFirstMajor ? undefined : ignoring('biome-ignore-all'),
    },
    fix: (drafts) => fixCodeAndJson(root, drafts, fixFiles, fixJson),
    ...checkOnDisk((paths) => check(run, root, paths)),
  }
}
