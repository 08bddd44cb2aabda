import { setJson } from '../files/json.js'
import { resolveInstalled } from '../project/installed.js'
import { dependsOn, rangeOf, readManifest } from '../project/manifest.js'
import type { Plan } from '../project/plan.js'

/** Adds a package to the project, unless that has a version of its own. */
export function planDependency(
  plan: Plan,
  name: string,
  range: string,
  field: 'dependencies' | 'devDependencies' = 'dependencies',
): void {
  if (dependsOn(readManifest(plan) ?? {}, name)) return
  plan.edit('package.json', (text) => setJson(text, [field, name], range, { sorted: true }))
  plan.needsInstall = true
}

/** A Next.js app may never have imported react-dom, and then has no types for it. */
export function planReactDomTypes(plan: Plan): void {
  const { root, manifest, typescript } = plan.project
  const name = '@types/react-dom'
  const major = /^[~^]?(\d+)/.exec(rangeOf(manifest, '@types/react') ?? '')?.[1]
  const isThere = dependsOn(manifest, name) || resolveInstalled(root, `${name}/package.json`)
  if (!typescript || !major || isThere) return
  planDependency(plan, name, `^${major}.0.0`, 'devDependencies')
}
