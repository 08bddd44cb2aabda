import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

const checkout = fileURLToPath(new URL('../../..', import.meta.url))
const peers = fileURLToPath(new URL('node_modules', import.meta.url))

/** A temporary folder of these files, in which funlens, Vite and the suite's peers resolve. */
export function makeFolder(files: Record<string, string | object>) {
  const root = mkdtempSync(join(tmpdir(), 'funlens-messages-'))
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    const text = typeof content === 'string' ? content : JSON.stringify(content, null, 2)
    writeFileSync(join(root, path), text)
  }

  const packages = {
    ...Object.fromEntries(readdirSync(peers).map((name) => [name, join(peers, name)])),
    funlens: checkout,
    vite: join(checkout, 'node_modules/vite'),
  }
  mkdirSync(join(root, 'node_modules'))
  for (const [name, target] of Object.entries(packages)) {
    if (!name.startsWith('.')) symlinkSync(target, join(root, 'node_modules', name), 'junction')
  }

  return {
    root,
    /** Runs a script of one of the packages. */
    run(script: string, ...args: string[]): void {
      const env = { ...process.env, NEXT_TELEMETRY_DISABLED: '1' }
      const options = {
        cwd: root,
        env,
        stdio: 'pipe',
        encoding: 'utf8',
        maxBuffer: 2 ** 28,
      } as const
      execFileSync(process.execPath, [join('node_modules', script), ...args], options)
    },
    remove: () => rmSync(root, { recursive: true, force: true }),
  }
}
