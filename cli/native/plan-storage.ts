import { readFileSync } from 'node:fs'
import { stringLiteral } from '../code/literals.js'
import { renderTemplate } from '../code/render-template.js'
import { restyle } from '../code/restyle.js'
import { findModule } from '../project/framework.js'
import { resolveInstalled } from '../project/installed.js'
import { dependsOn } from '../project/manifest.js'
import type { Plan } from '../project/plan.js'
import type { Project } from '../project/project.js'
import { sourcePath } from '../project/source-paths.js'
import { planDependency } from '../setup/plan-dependency.js'

const STORAGE = '@react-native-async-storage/async-storage'

/** Expo Go has native code built in, so the package must be the version that its SDK lists. */
function storageRange({ root }: Project): string {
  const path = resolveInstalled(root, 'expo/bundledNativeModules.json')
  const listed = path ? (JSON.parse(readFileSync(path, 'utf8')) as Record<string, string>) : {}
  return listed[STORAGE] ?? '2.2.0'
}

/** Under Jest there is no native code, and the package throws when it is imported. */
function planJestMock(plan: Plan): void {
  const stem = `__mocks__/${STORAGE}`
  if (findModule(plan, stem).length) return
  const mock = stringLiteral(`${STORAGE}/jest/async-storage-mock`)
  const path = `${stem}.js`
  plan.create(path, restyle(plan.project, path, `export { default } from ${mock}\n`))
}

/** Gives a React Native app `persistOnDevice`, and returns the path of its module. */
export function planDeviceStorage(plan: Plan): string {
  const { project } = plan
  const { manifest, config } = project
  if (!dependsOn(manifest, STORAGE)) {
    planDependency(plan, STORAGE, storageRange(project))
    if (dependsOn(manifest, 'jest') || dependsOn(manifest, 'jest-expo')) planJestMock(plan)
    plan.notes.push('AsyncStorage has native code. Unless you use Expo Go, build the app again.')
  }
  const path = sourcePath(project, `${config.stores}/persist-on-device.ts`)
  if (!plan.exists(path))
    plan.create(path, renderTemplate(plan, 'native/persist-on-device.ts', path))
  return path
}
