import { setJson } from '../files/json.js'
import type { Plan } from '../pipeline/plan.js'
import { dependsOn, readManifest } from '../project/manifest.js'

/** Adds a package to the project, unless that has a version of its own. */
export function planDependency(plan: Plan, name: string, range: string): void {
  if (dependsOn(readManifest(plan) ?? {}, name)) return
  plan.edit('package.json', (text) =>
    setJson(text, ['dependencies', name], range, { sorted: true }),
  )
  plan.needsInstall = true
}
