import { addEffectImport } from '../code/imports.js'
import { openSource, spliceSource } from '../code/source.js'
import type { Plan } from '../project/plan.js'
import { planDependency } from '../setup/plan-dependency.js'
import { instancePath, POLYFILLS, usesPolyfills } from './polyfills.js'

/** Has a React Native app load `Intl.Locale` and `Intl.PluralRules` before it translates. */
export function planPolyfills(plan: Plan): void {
  const path = instancePath(plan)
  if (!plan.exists(path)) return
  for (const [name, range] of Object.entries(POLYFILLS)) planDependency(plan, name, range)
  if (usesPolyfills(plan)) return
  const source = openSource(plan, path)
  spliceSource(plan, source, [addEffectImport(source, './generated/polyfills.ts')])
}
