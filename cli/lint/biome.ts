import { execFile } from 'node:child_process'
import { relative, resolve, sep } from 'node:path'
import { resolveInstalled } from '../project/installed.js'
import { TIME_LIMIT_MS, type Linter, type LintProblem } from './linter.js'

/** Biome 1 and 2 print this one reporter alike. */
const REMARK = /^::(error|warning) title=([^,]*),file=(.*?),line=(\d+),.*?::(.*)$/gm

/** The project's own Biome, if it is installed. */
export function openBiome(root: string): Linter | undefined {
  const entry = resolveInstalled(root, '@biomejs/biome/bin/biome')
  if (!entry) return undefined

  const check = (
    args: string[],
    input = '',
  ): Promise<{ failed: boolean; stdout: string; stderr: string }> =>
    new Promise((done, reject) => {
      const options = { cwd: root, timeout: TIME_LIMIT_MS, maxBuffer: Infinity }
      const words = [entry, 'check', '--colors=off', ...args]
      const child = execFile(process.execPath, words, options, (error, stdout, stderr) =>
        error?.killed
          ? reject(new Error('It took too long.'))
          : done({ failed: error !== null, stdout, stderr }),
      )
      // With a config that it refuses, Biome exits without reading.
      child.stdin?.on('error', () => {}).end(input)
    })

  return {
    name: 'Biome',
    pattern: /\.([cm]?[jt]sx?|jsonc?|css)$/,
    async fix(drafts) {
      const texts: string[] = []
      for (const { path, text } of drafts) {
        const { stdout } = await check(['--write', `--stdin-file-path=${path}`], text)
        texts.push(stdout || text)
      }
      return texts
    },
    async problems(paths) {
      const flags = ['--reporter=github', '--max-diagnostics=200', '--no-errors-on-unmatched']
      const { failed, stdout, stderr } = await check([...flags, ...paths])
      const problems = Array.from(
        stdout.matchAll(REMARK),
        ([, level, rule = '', file = '', line, message = '']): LintProblem => ({
          path: relative(root, resolve(root, file)).replaceAll(sep, '/'),
          line: Number(line),
          rule,
          message: message.replaceAll('%0A', ' '),
          isWarning: level === 'warning',
        }),
      )
      if (failed && !problems.length) throw new Error(/× (.*)/.exec(stderr)?.[1] ?? stderr.trim())
      return problems
    },
  }
}
