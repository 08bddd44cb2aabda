import { CliError } from '../errors.js'
import { mentions } from '../files/disk.js'
import { dependsOn } from '../project/manifest.js'
import type { Plan } from '../project/plan.js'
import type { Project } from '../project/project.js'
import { versionBefore } from '../project/versions.js'
import { planDependency } from '../setup/plan-dependency.js'
import { planJestMock } from './jest-mock.js'
import { sdkVersions } from './sdk-versions.js'

const GESTURES = 'react-native-gesture-handler'
const REANIMATED = 'react-native-reanimated'
const WORKLETS = 'react-native-worklets'

const GESTURES_MOCK = `/* global jest */
require('${GESTURES}/jestSetup')

module.exports = jest.requireActual('${GESTURES}')
`
const WORKLETS_MOCK = `module.exports = require('${WORKLETS}/lib/module/mock')\n`

/** The project's Reanimated, or the one that it will get, if that is before `oldest`. */
function reanimatedBefore(project: Project, oldest: string): string | undefined {
  const range = sdkVersions(project)?.[REANIMATED]
  const isToCome = range && !dependsOn(project.manifest, REANIMATED)
  const manifest = isToCome ? { dependencies: { [REANIMATED]: range } } : project.manifest
  return versionBefore({ ...project, manifest }, REANIMATED, oldest)
}

/** Worklets became a package of their own with Reanimated 4. */
const hasWorkletsPackage = (project: Project): boolean => !reanimatedBefore(project, '4')

/** Rewrites a template's calls into the form that Reanimated 3 has, where the project has that. */
export function forOwnReanimated(project: Project, code: string): string {
  if (!code.includes('scheduleOnRN') || hasWorkletsPackage(project)) return code
  return code
    .replace(/scheduleOnRN( \} from .)react-native-worklets/, `runOnJS$1${REANIMATED}`)
    .replace(/scheduleOnRN\(([^,()]+), /g, 'runOnJS($1)(')
}

function cannotChoose({ framework }: Project, names: string[]): CliError {
  const advice =
    framework === 'expo'
      ? `Install the project's packages, or run "npx expo install ${names.join(' ')}"`
      : 'Install the versions that go with your React Native'
  return new CliError(
    `The board needs ${names.join(', ')}, and no installed Expo SDK says which versions fit. ${advice}, then run this again. Nothing was written.`,
  )
}

/** Expo's preset adds the plugin by itself, as does the preset that Expo uses with no config. */
function noteBabelPlugin(plan: Plan, plugin: string): void {
  const path = plan.list('.').find((name) => /^(babel\.config\.|\.babelrc)/.test(name))
  const isSetUp = path
    ? mentions(plan, path, /\bexpo\b|(worklets|reanimated)\/plugin/)
    : plan.project.framework === 'expo'
  if (isSetUp) return
  plan.notes.push(
    `The board needs '${plugin}', last among the plugins in ${path ?? 'babel.config.js'}.`,
  )
}

/** Gives a React Native app gesture-handler and Reanimated, and keeps the versions that it has. */
export function planGestures(plan: Plan): void {
  const { project } = plan
  const tooOld = reanimatedBefore(project, '3.16')
  if (tooOld) {
    throw new CliError(
      `The board needs Reanimated 3.16 or later, as in Expo SDK 52, and this project goes with ${tooOld}. Nothing was written.`,
    )
  }

  const runtime = hasWorkletsPackage(project) ? WORKLETS : REANIMATED
  const missing = [...new Set([GESTURES, REANIMATED, runtime])].filter(
    (name) => !dependsOn(project.manifest, name),
  )
  const versions = sdkVersions(project)
  for (const name of missing) {
    const range = versions?.[name]
    if (!range) throw cannotChoose(project, missing)
    planDependency(plan, name, range)
  }

  if (missing.includes(GESTURES)) planJestMock(plan, GESTURES, GESTURES_MOCK)
  // Before 0.7, Worklets has no mock, and runs under Jest as it is.
  if (missing.includes(WORKLETS) && !/^\D*0\.[0-6]\./.test(versions?.[WORKLETS] ?? ''))
    planJestMock(plan, WORKLETS, WORKLETS_MOCK)
  noteBabelPlugin(plan, `${runtime}/plugin`)
  if (!missing.length) return
  plan.notes.push('The new packages have native code. Unless you use Expo Go, build the app again.')
  // Metro's cache holds code that was compiled without the plugin for worklets.
  plan.nextCommands.push('npx expo start --clear')
}
