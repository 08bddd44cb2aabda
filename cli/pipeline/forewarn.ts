import { isCode } from '../code/parse.js'
import { diskFiles, mentions } from '../files/disk.js'
import { dependsOn } from '../project/manifest.js'
import type { Project } from '../project/project.js'
import type { Change } from './check.js'

const TEST_CONFIG = /^((vite|vitest|jest)\.config\.\w+|package\.json)$/
/** Vitest's and Jest's setting, on a line that is no comment. */
const THRESHOLD = /^(?!\s*(\/\/|\*)).*\b(thresholds|coverageThreshold)"?\s*:/m

/** Names the project's checks that no new code can pass until the user has tested or used it. */
export function forewarnings({ root, manifest }: Project, changes: Change[]): string[] {
  if (!changes.some(({ path, before, verbatim }) => !before && !verbatim && isCode(path))) return []
  const files = diskFiles(root)
  const config = files
    .list('.')
    .find((name) => TEST_CONFIG.test(name) && mentions(files, name, THRESHOLD))

  const warnings: string[] = []
  if (config) {
    warnings.push(
      `${config} sets a coverage threshold, and the new files have no tests, so the test run may fail. Test them, or leave them out of the coverage there.`,
    )
  }
  if (dependsOn(manifest, 'knip')) {
    warnings.push(
      'Knip will report the new files and exports as unused. Import them, or list them under "ignore" in its config.',
    )
  }
  return warnings
}
