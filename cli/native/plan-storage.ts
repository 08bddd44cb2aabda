import { renderTemplate } from '../code/render-template.js'
import { dependsOn } from '../project/manifest.js'
import type { Plan } from '../project/plan.js'
import { sourcePath } from '../project/source-paths.js'
import { planDependency } from '../setup/plan-dependency.js'
import { planJestMock } from './jest-mock.js'
import { sdkVersions } from './sdk-versions.js'

const STORAGE = '@react-native-async-storage/async-storage'

/** Gives a React Native app `persistOnDevice`, and returns the path of its module. */
export function planDeviceStorage(plan: Plan): string {
  const { project } = plan
  const { manifest, config } = project
  if (!dependsOn(manifest, STORAGE)) {
    planDependency(plan, STORAGE, sdkVersions(project)?.[STORAGE] ?? '2.2.0')
    planJestMock(plan, STORAGE, `export { default } from '${STORAGE}/jest/async-storage-mock'\n`)
    plan.notes.push('AsyncStorage has native code. Unless you use Expo Go, build the app again.')
  }
  const path = sourcePath(project, `${config.stores}/persist-on-device.ts`)
  if (!plan.exists(path))
    plan.create(path, renderTemplate(plan, 'native/persist-on-device.ts', path))
  return path
}
