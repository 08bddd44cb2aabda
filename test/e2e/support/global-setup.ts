import { mkdtempSync, readdirSync, realpathSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { TestProject } from 'vitest/node'
import { checkout, run } from './shell.js'

declare module 'vitest' {
  export interface ProvidedContext {
    /** A folder outside the checkout, removed after the run unless KEEP_APPS is set. */
    scratch: string
    tarball: string
  }
}

/** Builds and packs funlens once, as it would be published. */
export default async function setup(project: TestProject) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'funlens-e2e-')))
  await run(['npm', 'pack', '--pack-destination', scratch], { cwd: checkout })
  project.provide('scratch', scratch)
  project.provide('tarball', join(scratch, readdirSync(scratch)[0]))
  return async () => {
    if (process.env.KEEP_APPS) console.log(`The apps are kept in ${scratch}`)
    else await rm(scratch, { recursive: true, force: true })
  }
}
