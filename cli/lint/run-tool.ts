import { execFile } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { findPlugAndPlay, resolveInstalled } from '../project/installed.js'
import { TIME_LIMIT_MS } from './linter.js'

export type RunTool = (
  args: string[],
  input?: string,
) => Promise<{ failed: boolean; stdout: string; stderr: string }>

/** What Yarn would pass to Node, where it has not already. */
export function plugAndPlayFlags(root: string): string[] {
  const api = findPlugAndPlay(root)
  if (!api || process.env.NODE_OPTIONS?.includes('.pnp.cjs')) return []
  const loader = join(dirname(api), '.pnp.loader.mjs')
  const forModules = existsSync(loader) ? ['--loader', pathToFileURL(loader).href] : []
  return ['--require', api, ...forModules]
}

/** A way to run the command of one of the project's packages, if that package is installed. */
export function findTool(root: string, packageName: string): RunTool | undefined {
  const manifest = resolveInstalled(root, `${packageName}/package.json`)
  if (!manifest) return undefined
  const { bin } = JSON.parse(readFileSync(manifest, 'utf8')) as { bin: string | object }
  const script = join(
    dirname(manifest),
    String(typeof bin === 'string' ? bin : Object.values(bin)[0]),
  )

  return (args, input = '') =>
    new Promise((done, reject) => {
      const options = { cwd: root, timeout: TIME_LIMIT_MS, maxBuffer: Infinity }
      const words = [...plugAndPlayFlags(root), script, ...args]
      const child = execFile(process.execPath, words, options, (error, stdout, stderr) =>
        error?.killed || error?.signal
          ? reject(new Error(error.killed ? 'It took too long.' : 'It was interrupted.'))
          : done({ failed: error !== null, stdout, stderr }),
      )
      // With a config that it refuses, a tool exits without reading.
      child.stdin?.on('error', () => {}).end(input)
    })
}
