import { CliError } from '../errors.js'
import { dependsOn } from '../project/manifest.js'
import { OLDEST_TYPESCRIPT } from '../project/oldest-typescript.js'
import { managerCommand } from '../project/package-manager.js'
import type { Plan } from '../project/plan.js'
import type { Project } from '../project/project.js'
import { versionBefore } from '../project/versions.js'

/** Create React App asks for TypeScript 4 at most, though it runs with 5, and npm holds it to that. */
const OVERRIDE = 'npm pkg set overrides.react-scripts.typescript=5'

function typeScriptObstacles(project: Project): string[] {
  const version = versionBefore(project, 'typescript', OLDEST_TYPESCRIPT)
  if (!version) return []
  const { packageManager, manifest } = project
  const isHeldBack = packageManager === 'npm' && dependsOn(manifest, 'react-scripts')
  const add = managerCommand(packageManager, 'add', '-D', 'typescript@5').join(' ')
  const upgrade = isHeldBack ? `${OVERRIDE} && ${add}` : add
  return [
    `The project has TypeScript ${version}, and funlens needs ${OLDEST_TYPESCRIPT} or later. To upgrade, run: ${upgrade}`,
  ]
}

function reactObstacles(project: Project): string[] {
  const version = project.react && versionBefore(project, 'react', '18')
  return version
    ? [`The project has React ${version}, and funlens needs 18 or later. Upgrade React first.`]
    : []
}

function optionObstacles({ compilerOptions, tsconfig }: Project): string[] {
  const { module = '' } = compilerOptions
  if (!/^es(6|2015)$/i.test(module)) return []
  return [
    `${tsconfig} gives "module": "${module}", which has no import() to load a language with. Set it to "esnext".`,
  ]
}

/**
 * Stops a command before it brings funlens into a project that could not build it. A project that
 * has funlens already is only told, since the command makes nothing worse.
 */
export function checkCompiler(plan: Plan): void {
  const { project } = plan
  const obstacles = [
    ...(project.typescript ? [...typeScriptObstacles(project), ...optionObstacles(project)] : []),
    ...reactObstacles(project),
  ]
  if (dependsOn(project.manifest, 'funlens')) plan.notes.push(...obstacles)
  else if (obstacles.length) throw new CliError(`${obstacles.join('\n')}\nNothing was written.`)
}
