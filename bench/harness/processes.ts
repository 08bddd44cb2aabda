import { execFileSync } from 'node:child_process'
import { mkdirSync, rmSync } from 'node:fs'
import { join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { buildSync, type BuildOptions } from 'esbuild'
import manifest from '../../package.json' with { type: 'json' }
import type { Sampler } from './suite.js'

const bench = fileURLToPath(new URL('..', import.meta.url))
/** Each run has its own folder, so that runs from two checkouts never measure each other's code. */
const output = join(bench, `node_modules/.cache/bundles-${process.pid}`)
process.on('exit', () => rmSync(output, { recursive: true, force: true }))
const bundles = new Map<string, string>()

/** Bundles a file for production, as an app would be, with `funlens` taken from `dist`. */
export function bundle(entry: URL, options: BuildOptions = {}): string {
  const file = fileURLToPath(entry)
  const known = bundles.get(file)
  if (known) return known
  const outfile = join(output, `${relative(bench, file).replace(/\W/g, '-')}.mjs`)
  mkdirSync(output, { recursive: true })
  buildSync({
    entryPoints: [file],
    outfile,
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'node',
    mainFields: ['module', 'main'],
    jsx: 'automatic',
    define: { 'process.env.NODE_ENV': '"production"', 'import.meta.env.MODE': '"production"' },
    ...options,
    // funlens and React resolve from here, so that every contender shares one React.
    alias: { ...funlensEntries(), react: join(bench, 'node_modules/react'), ...options.alias },
  })
  bundles.set(file, outfile)
  return outfile
}

function funlensEntries(): Record<string, string> {
  return Object.fromEntries(
    Object.entries(manifest.exports).map(([entry, files]) => [
      `funlens${entry.slice(1)}`,
      join(bench, '..', typeof files === 'string' ? files : files.import),
    ]),
  )
}

/** Samples by running `entry` in a process of its own, which prints a number as its last line. */
export function inProcess(entry: URL, ...args: (string | number)[]): Sampler {
  return () => {
    const printed = execFileSync(
      process.execPath,
      ['--expose-gc', bundle(entry), ...args.map(String)],
      {
        encoding: 'utf8',
        env: { ...process.env, NODE_ENV: 'production' },
      },
    )
    return Number(printed.trim().split('\n').at(-1))
  }
}
