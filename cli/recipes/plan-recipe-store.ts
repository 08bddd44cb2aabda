import { stringLiteral } from '../code/literals.js'
import { renderTemplate, type TemplateValues } from '../code/render-template.js'
import type { Plan } from '../project/plan.js'
import { relativeImport, sourcePath } from '../project/source-paths.js'
import { planProviders, planStoreProvider } from '../setup/plan-providers.js'

/**
 * Puts a recipe's store with the project's others, where `add field` and `add action` find it.
 * Gives the placeholder by which the files beside `entry` import it.
 */
export function planRecipeStore(plan: Plan, recipe: string, entry: string): TemplateValues {
  const { project } = plan
  const store = sourcePath(project, `${project.config.stores}/${recipe}.ts`)
  plan.create(store, renderTemplate(plan, `recipes/${recipe}/store.ts`, store))
  if (project.serverRendered) {
    planProviders(plan)
    planStoreProvider(plan, `${recipe}Store`, store)
  }
  return { storeFile: stringLiteral(relativeImport(entry, store)) }
}
