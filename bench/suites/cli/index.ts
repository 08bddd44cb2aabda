import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Sampler, Suite } from '../../harness/suite.js'

const at = (path: string): string => fileURLToPath(new URL(path, import.meta.url))
const funlens = at('../../../dist/bin/funlens.js')
const plop = at('../../node_modules/plop/bin/plop.js')
const store = 'src/stores/todos.ts'

/** The wall time of a whole Node process, which is what a user waits for. */
function timeNode(args: string[], cwd?: string): number {
  const start = performance.now()
  // A bare environment, since NODE_EXTRA_CA_CERTS and the like slow every start and flatter a ratio.
  execFileSync(process.execPath, args, { cwd, env: {}, stdio: 'pipe' })
  return performance.now() - start
}

/** A Vite app that has been through `init`. Half of its files are in one folder, as is common. */
function viteApp(scratch: string, fileCount: number): string {
  const root = mkdtempSync(join(scratch, 'app-'))
  cpSync(at('../../../test/fixtures/projects/vite'), root, { recursive: true })
  for (const name of ['plopfile.js', 'store.template']) cpSync(at(name), join(root, name))
  for (let index = 0; index < fileCount; index++) {
    const folder = join(root, 'src', index % 2 ? 'components' : `features/feature${index % 50}`)
    const code = `import App from '../App.tsx'\n\nexport function Part${index}() {\n  return <App />\n}\n`
    mkdirSync(folder, { recursive: true })
    writeFileSync(join(folder, `Part${index}.tsx`), code)
  }
  execFileSync(process.execPath, [funlens, 'init', '--yes'], { cwd: root })
  return root
}

export default function cli(): Suite {
  const scratch = mkdtempSync(join(tmpdir(), 'funlens-bench-'))
  const [small, large] = [viteApp(scratch, 50), viteApp(scratch, 5000)]
  const addStore = [funlens, 'add', 'store', 'todos', '--field', 'title:string=Untitled']

  let written: string | undefined
  const writesStore =
    (args: string[], root: string): Sampler =>
    () => {
      rmSync(join(root, 'src/stores'), { recursive: true, force: true })
      const time = timeNode(args, root)
      const text = readFileSync(join(root, store), 'utf8')
      assert.equal(text, (written ??= text), 'Every contender must write the same file.')
      return time
    }

  return {
    rounds: 21,
    close: () => rmSync(scratch, { recursive: true }),
    works: [
      {
        name: 'start-up',
        unit: 'ms',
        contenders: {
          'funlens --help': () => timeNode([funlens, '--help']),
          'node -e 0': () => timeNode(['-e', '0']),
        },
        targets: [{ subject: 'funlens --help', peers: ['node -e 0'], atMost: 2.5 }],
      },
      {
        name: 'add store',
        unit: 'ms',
        contenders: {
          'funlens, 50 files': writesStore(addStore, small),
          'funlens, 5,000 files': writesStore(addStore, large),
          plop: writesStore([plop, 'store', 'todos', 'title', 'Untitled'], small),
        },
        targets: [
          { subject: 'funlens, 50 files', peers: ['plop'], atMost: 1 },
          // Two equal times would miss a limit of 1 in every second run. The tenth is for noise.
          { subject: 'funlens, 5,000 files', peers: ['funlens, 50 files'], atMost: 1.1 },
        ],
      },
    ],
  }
}
