import { restyle } from '../code/restyle.js'
import { findModule } from '../project/framework.js'
import { dependsOn } from '../project/manifest.js'
import type { Plan } from '../project/plan.js'

/** Under Jest there is no native code, so a package that throws without its own gets a stand-in. */
export function planJestMock(plan: Plan, name: string, code: string): void {
  const { project } = plan
  const usesJest = dependsOn(project.manifest, 'jest') || dependsOn(project.manifest, 'jest-expo')
  if (!usesJest || findModule(plan, `__mocks__/${name}`).length) return
  const path = `__mocks__/${name}.js`
  plan.create(path, restyle(project, path, code))
}
