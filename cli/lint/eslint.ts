import { fork } from 'node:child_process'
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { ownPackage } from '../own-package.js'
import { findPlugAndPlay, resolveInstalled } from '../project/installed.js'
import type { Answer, Request, Result } from './eslint-process.js'
import { TIME_LIMIT_MS, type Linter, type LintProblem } from './linter.js'

/** What Yarn would pass to Node, where it has not already. */
function plugAndPlayFlags(root: string): string[] {
  const api = findPlugAndPlay(root)
  if (!api || process.env.NODE_OPTIONS?.includes('.pnp.cjs')) return []
  const loader = join(dirname(api), '.pnp.loader.mjs')
  const forModules = existsSync(loader) ? ['--loader', pathToFileURL(loader).href] : []
  return ['--require', api, ...forModules]
}

function run(root: string, request: Request): Promise<Result[]> {
  const child = fork(join(ownPackage().root, 'dist/cli/lint/eslint-process.js'), {
    cwd: root,
    execArgv: plugAndPlayFlags(root),
    // In CI typescript-eslint would take types from the disk, and not from the text it is given.
    env: { ...process.env, TSESTREE_SINGLE_RUN: 'false' },
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    timeout: TIME_LIMIT_MS,
  })
  return new Promise((resolve, reject) => {
    child.on('message', (answer: Answer) =>
      'results' in answer ? resolve(answer.results) : reject(new Error(answer.failure)),
    )
    child.on('error', reject)
    child.on('close', (code) =>
      reject(new Error(child.killed ? 'It took too long.' : `It exited with code ${code}.`)),
    )
    child.send(request)
  })
}

/** The project's own ESLint, if it is installed. */
export function openEslint(root: string, useFlatConfig: boolean): Linter | undefined {
  const entry = resolveInstalled(root, 'eslint')
  if (!entry) return undefined
  const left = new Map<string, LintProblem[]>()
  return {
    name: 'ESLint',
    pattern: /\.[cm]?[jt]sx?$/,
    async fix(drafts) {
      const results = await run(root, { entry, useFlatConfig, drafts })
      for (const { path, problems } of results) left.set(path, problems)
      return results.map(({ text }) => text)
    },
    problems: (paths) => Promise.resolve(paths.flatMap((path) => left.get(path) ?? [])),
  }
}
