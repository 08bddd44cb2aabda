import { parseJsonObject, setJson } from '../files/json.js'
import { ownPackage } from '../own-package.js'
import type { Plan } from '../pipeline/plan.js'
import { configFile, configFormat } from '../project/config.js'
import { dependsOn, readManifest } from '../project/manifest.js'
import type { Config } from '../project/project.js'
import { withProgress } from '../terminal/progress.js'
import { isFromRegistry, packOwnCopy } from './own-copy.js'

async function planDependency(plan: Plan): Promise<void> {
  const own = ownPackage()
  const { name, version } = own.manifest
  if (dependsOn(readManifest(plan) ?? {}, name)) return

  let range = `^${version}`
  if (!isFromRegistry(own)) {
    const tarball = `.funlens/${name}-${version}.tgz`
    plan.write(tarball, await withProgress('Packing funlens', () => packOwnCopy(own)))
    // The usual .gitignore for Node lists *.tgz, and a clone without the tarball cannot install.
    if (!plan.exists('.funlens/.gitignore')) plan.write('.funlens/.gitignore', '!*.tgz\n')
    plan.notes.push(`The project installs funlens from ${tarball}, so commit that file too.`)
    range = `file:${tarball}`
  }
  plan.edit('package.json', (text) =>
    setJson(text, ['dependencies', name], range, { sorted: true }),
  )
  plan.needsInstall = true
}

/** The settings that funlens.config.json states, as against those that it leaves to defaults. */
export function recordedSettings(plan: Pick<Plan, 'read'>): Partial<Config> {
  return parseJsonObject(plan.read(configFile) ?? '{}', configFile)
}

/** Records the places, so that they stay put when the project changes around them. */
function planConfig(plan: Plan, settings: Partial<Config>): void {
  const { config, serverRendered, style } = plan.project
  if (!plan.exists(configFile)) {
    const { stores, hooks, events, i18n } = config
    const providers = serverRendered ? config.providers : undefined
    const content = { format: configFormat, stores, hooks, events, i18n, providers }
    plan.create(configFile, `${JSON.stringify(content, null, style.indent)}\n`)
  }
  const recorded = recordedSettings(plan)
  for (const [key, value] of Object.entries(settings)) {
    if (!(key in recorded)) plan.edit(configFile, (text) => setJson(text, [key], value))
  }
}

/** What all generated code needs, so that any `add` works in a project that skipped `init`. */
export async function planSetup(plan: Plan, settings: Partial<Config> = {}): Promise<void> {
  planConfig(plan, settings)
  await planDependency(plan)
}
