import { fork, type ChildProcess } from 'node:child_process'
import { join } from 'node:path'
import { diskFiles, mentions } from '../files/disk.js'
import { ownPackage } from '../own-package.js'
import { resolveInstalled } from '../project/installed.js'
import type { LinterConfig } from '../project/project.js'
import type { Answer, Request, Result } from './eslint-process.js'
import { TIME_LIMIT_MS, type Draft, type Linter } from './linter.js'
import { REASON } from './turn-off.js'
import { plugAndPlayFlags } from './run-tool.js'

function start(root: string): ChildProcess {
  return fork(join(ownPackage().root, 'dist/cli/lint/eslint-process.js'), {
    cwd: root,
    execArgv: plugAndPlayFlags(root),
    // In CI typescript-eslint would take types from the disk, and not from the text it is given.
    env: { ...process.env, TSESTREE_SINGLE_RUN: 'false' },
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    timeout: TIME_LIMIT_MS,
  })
}

function ask(child: ChildProcess, request: Request): Promise<Result[]> {
  return new Promise((resolve, reject) => {
    child.once('message', (answer: Answer) =>
      'results' in answer ? resolve(answer.results) : reject(new Error(answer.failure)),
    )
    child.removeAllListeners('error').on('error', reject)
    child.once('close', (code) =>
      reject(new Error(child.killed ? 'It took too long.' : `It exited with code ${code}.`)),
    )
    child.setMaxListeners(0).send(request)
  })
}

/** The project's own ESLint, if it is installed. One process serves all of a command's rounds. */
export function openEslint(
  root: string,
  config: LinterConfig,
  scripts: string,
): Linter | undefined {
  if (!resolveInstalled(root, 'eslint')) return undefined
  const useFlatConfig = config.kind === 'eslint'
  // Starting ESLint takes seconds, which a new translation is spared unless JSON is linted too.
  const readsJson = useFlatConfig && mentions(diskFiles(root), config.path, /\/json|jsonc|antfu/)
  const reportsUnused = /\beslint\b.* --report-unused-disable-directives(?!-)/.test(scripts)
  const latest = new Map<string, Result>()
  let child: ChildProcess | undefined

  async function lint(all: Draft[], fixes: boolean): Promise<Result[]> {
    const drafts = all.filter(({ path, text }) => latest.get(path)?.text !== text)
    // An install since the command began may have moved it.
    const entry = resolveInstalled(root, 'eslint') ?? 'eslint'
    const request = { entry, useFlatConfig, reportsUnused, drafts, fixes }
    const results = drafts.length ? await ask((child ??= start(root)), request) : []
    for (const result of results) latest.set(result.path, result)
    return all.flatMap(({ path }) => latest.get(path) ?? [])
  }

  return {
    name: 'ESLint',
    pattern: readsJson ? /\.([cm]?[jt]sx?|json)$/ : /\.[cm]?[jt]sx?$/,
    directives: {
      forLine: (rules) => [`eslint-disable-next-line ${rules.join(', ')} -- ${REASON}`],
      forFile: (rules) => [`eslint-disable ${rules.join(', ')} -- ${REASON}`],
    },
    fix: async (drafts) => (await lint(drafts, true)).map(({ text }) => text),
    async check(drafts) {
      const results = await lint(drafts, false)
      return {
        now: results.flatMap(({ now }) => now),
        before: results.flatMap(({ before }) => before),
      }
    },
    close: () => void child?.kill(),
  }
}
