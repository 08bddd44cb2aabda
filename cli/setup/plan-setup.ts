import { parseJsonObject, setJson } from '../files/json.js'
import { configFile, configFormat } from '../project/config.js'
import type { Plan } from '../project/plan.js'
import type { Config } from '../project/project.js'
import { checkCompiler } from './check-compiler.js'
import { planOwnDependency } from './own-dependency.js'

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
  checkCompiler(plan)
  planConfig(plan, settings)
  await planOwnDependency(plan)
}
