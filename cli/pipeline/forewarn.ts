import { diskFiles, mentions } from '../files/disk.js'
import { isCode } from '../files/is-code.js'
import { dependsOn } from '../project/manifest.js'
import type { Project } from '../project/project.js'
import { versionBefore } from '../project/versions.js'
import type { Change } from './check.js'

const TEST_CONFIG = /^((vite|vitest|jest)\.config\.\w+|package\.json)$/
/** Vitest's and Jest's setting, on a line that is no comment. */
const THRESHOLD = /^(?!\s*(\/\/|\*)).*\b(thresholds|coverageThreshold)"?\s*:/m

/** Names the project's checks that no new code can pass as the project stands. */
export function forewarnings(project: Project, changes: Change[]): string[] {
  const { root, manifest } = project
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
  const usesJest = dependsOn(manifest, 'jest') || dependsOn(manifest, 'react-scripts')
  // Jest has read the `exports` of a package since 28.
  const jest = usesJest && versionBefore(project, 'jest', '28')
  if (jest) {
    warnings.push(
      `Jest ${jest} cannot load funlens, so a test that imports the new code, or a file that uses it, will fail. Upgrade to Jest 29 or later.`,
    )
  }
  if (dependsOn(manifest, 'knip')) {
    warnings.push(
      'Knip will report the new files and exports as unused. Import them, or list them under "ignore" in its config.',
    )
  }
  return warnings
}
