import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs'
import { realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, onTestFinished, vi } from 'vitest'
import { main } from '../../../cli/main.js'

export const checkout = fileURLToPath(new URL('../../..', import.meta.url))

type Contents = Record<string, string | Uint8Array | object>

/** Runs a command line in this process, with no terminal, and collects what it prints. */
export async function runCli(...args: string[]) {
  const printed = { stdout: '', stderr: '' }
  const spies = (['stdout', 'stderr'] as const).map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((chunk) => {
      printed[name] += String(chunk)
      return true
    }),
  )
  try {
    const code = await main(args)
    return { code, ...printed }
  } finally {
    for (const spy of spies) spy.mockRestore()
  }
}

/** A folder of these files, removed when the test ends. An object is written as JSON. */
export function makeFolder(files: Contents = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'funlens-test-')))
  onTestFinished(() => rmSync(root, { recursive: true, force: true }))

  const folder = {
    root,
    write(contents: Contents) {
      for (const [path, content] of Object.entries(contents)) {
        const isRaw = typeof content === 'string' || content instanceof Uint8Array
        mkdirSync(dirname(join(root, path)), { recursive: true })
        writeFileSync(join(root, path), isRaw ? content : `${JSON.stringify(content, null, 2)}\n`)
      }
      return folder
    },
    /** Makes one of the checkout's own packages, or funlens itself, resolvable from here. */
    link(...names: string[]) {
      for (const name of names) {
        const link = join(root, 'node_modules', name)
        mkdirSync(dirname(link), { recursive: true })
        symlinkSync(name === 'funlens' ? checkout : join(checkout, 'node_modules', name), link)
      }
      return folder
    },
    read: (path: string) => readFileSync(join(root, path), 'utf8'),
    bytes: (path: string) => readFileSync(join(root, path)),
    exists: (path: string) => existsSync(join(root, path)),
    /** Every file and folder with its bytes, to show that a command left all as it was. */
    snapshot(within = root): Record<string, string> {
      const entries = readdirSync(within, { withFileTypes: true }).flatMap((entry) => {
        const path = join(within, entry.name)
        const own = [relative(root, path), entry.isFile() ? readFileSync(path, 'latin1') : '']
        return [own, ...(entry.isDirectory() ? Object.entries(folder.snapshot(path)) : [])]
      })
      return Object.fromEntries(entries)
    },
    /** A package of this workspace, for `succeed` to run commands in. */
    within: (path: string) => ({
      run: (...args: string[]) => runCli(...args, '--cwd', join(root, path)),
    }),
    run: (...args: string[]) => runCli(...args, '--cwd', root),
  }
  return folder.write(files)
}

/** A copy of one of test/fixtures/projects, with `files` written over it. */
export function makeProject(fixture: string, files: Contents = {}) {
  const folder = makeFolder()
  cpSync(join(checkout, 'test/fixtures/projects', fixture), folder.root, { recursive: true })
  return folder.write(files)
}

export type Folder = ReturnType<typeof makeFolder>

/** Runs a command that must succeed. */
export async function succeed(project: Pick<Folder, 'run'>, ...args: string[]) {
  const result = await project.run(...args)
  expect(result, result.stderr).toMatchObject({ code: 0 })
  return result
}

/** Runs a command that must fail without a stack trace and change nothing. Gives its complaint. */
export async function refuse(project: Folder, code: number, ...args: string[]) {
  const before = project.snapshot()
  const result = await project.run(...args)
  expect(result, result.stderr).toMatchObject({ code })
  expect(result.stderr).not.toMatch(/\n\s+at /)
  expect(project.snapshot()).toEqual(before)
  return result.stderr
}
