import { CliError } from '../errors.js'
import type { Plan } from '../pipeline/plan.js'
import { installedVersion } from '../project/installed.js'
import { dependsOn, rangeOf } from '../project/manifest.js'
import { OLDEST_TYPESCRIPT } from '../project/oldest-typescript.js'
import { managerCommand } from '../project/package-manager.js'
import type { Project } from '../project/project.js'

/** The installed version, or else the newest that package.json allows, where that has a limit. */
function typeScriptVersion({ root, manifest }: Project): string | undefined {
  const range = rangeOf(manifest, 'typescript') ?? ''
  const limit = /^\^(\d+)\./.exec(range) ?? /^[~=]?(\d+\.\d+)[\d.x]*$/.exec(range)
  return installedVersion(root, 'typescript') ?? limit?.[1]
}

function isTooOld(version: string): boolean {
  const [major = 0, minor = Infinity] = version.split('.').map(Number)
  const [oldestMajor = 0, oldestMinor = 0] = OLDEST_TYPESCRIPT.split('.').map(Number)
  return major < oldestMajor || (major === oldestMajor && minor < oldestMinor)
}

function versionObstacles(project: Project): string[] {
  const version = typeScriptVersion(project)
  if (!version || !isTooOld(version)) return []
  const upgrade = managerCommand(project.packageManager, 'add', '-D', 'typescript@5').join(' ')
  return [
    `The project has TypeScript ${version}, and funlens needs ${OLDEST_TYPESCRIPT} or later. To upgrade, run: ${upgrade}`,
  ]
}

function optionObstacles({ compilerOptions, tsconfig }: Project): string[] {
  const { module = '' } = compilerOptions
  if (!/^es(6|2015)$/i.test(module)) return []
  return [
    `${tsconfig} gives "module": "${module}", which has no import() to load a language with. Set it to "esnext".`,
  ]
}

/**
 * Stops a command before it brings funlens into a project that could not compile it. A project that
 * has funlens already is only told, since the command makes nothing worse.
 */
export function checkCompiler(plan: Plan): void {
  const { project } = plan
  const obstacles = project.typescript
    ? [...versionObstacles(project), ...optionObstacles(project)]
    : []
  if (dependsOn(project.manifest, 'funlens')) plan.notes.push(...obstacles)
  else if (obstacles.length) throw new CliError(`${obstacles.join('\n')}\nNothing was written.`)
}
