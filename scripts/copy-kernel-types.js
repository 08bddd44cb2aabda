import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { posix } from 'node:path'

const KERNEL = 'node_modules/alien-signals'
const COPY = 'dist/lib/funstate/graph/kernel'

/**
 * Points the declarations at a copy of those of `alien-signals/system`, a path that
 * `moduleResolution: node` cannot follow. The dependency is pinned, so the copy stays true.
 */
export function copyKernelTypes() {
  const read = (path) => readFileSync(path, 'utf8')
  const licence = `/*! alien-signals\n\n${read(`${KERNEL}/LICENSE`)}*/\n`
  writeFileSync(`${COPY}.d.ts`, licence + read(`${KERNEL}/types/system.d.ts`))
  for (const file of readdirSync('dist/lib', { recursive: true })) {
    if (!file.endsWith('.d.ts')) continue
    const path = `dist/lib/${file.replaceAll('\\', '/')}`
    const copy = `./${posix.relative(posix.dirname(path), COPY)}.js`
    writeFileSync(path, read(path).replace(/(?<=['"])alien-signals\/system(?=['"])/g, copy))
  }
}
