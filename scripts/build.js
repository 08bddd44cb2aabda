// Compiles the package into a fresh `dist`.
import { spawnSync } from 'node:child_process'
import { chmodSync, existsSync, rmSync } from 'node:fs'
import { buildCommonJs } from './build-commonjs.js'
import { buildLeanEntries } from './build-lean-entries.js'
import { copyKernelTypes } from './copy-kernel-types.js'

// Three TypeScript versions are installed and each claims the `tsc` command, so it is called by path.
const tsc = 'node_modules/typescript/bin/tsc'
const executable = 'dist/bin/funlens.js'

rmSync('dist', { recursive: true, force: true })
const { status } = spawnSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], {
  stdio: 'inherit',
})
if (existsSync(executable)) chmodSync(executable, 0o755)
if (existsSync('dist/lib')) {
  copyKernelTypes()
  buildLeanEntries()
  buildCommonJs()
}
process.exitCode = status ?? 1
