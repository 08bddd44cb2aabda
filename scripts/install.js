// Runs `npm ci` in each folder named (the root by default) unless its lockfile is installed already.
// Plain JavaScript, because it runs before there is anything to compile with.
import { spawnSync } from 'node:child_process'
import { existsSync, statSync } from 'node:fs'
import { join } from 'node:path'

function isInstalled(folder) {
  const receipt = join(folder, 'node_modules/.package-lock.json')
  const lockfile = join(folder, 'package-lock.json')
  return existsSync(receipt) && statSync(receipt).mtimeMs >= statSync(lockfile).mtimeMs
}

const folders = process.argv.length > 2 ? process.argv.slice(2) : ['.']
for (const folder of folders.filter((folder) => !isInstalled(folder))) {
  const { status } = spawnSync('npm ci --include=dev --ignore-scripts', {
    cwd: folder,
    stdio: 'inherit',
    shell: true,
  })
  if (status !== 0) process.exit(status ?? 1)
}
