import { posix } from 'node:path'
import { builtInTemplates, renderTemplate, type TemplateValues } from '../code/render-template.js'
import { forOwnReanimated } from '../native/plan-gestures.js'
import type { Plan } from '../project/plan.js'
import type { Project } from '../project/project.js'
import { newModulePath } from '../project/source-paths.js'
import { forClient } from '../setup/use-client.js'
import { libReference, withClassAccess } from './fit-compiler.js'

/** Where `templates/recipes/<name>` goes, for a name such as `board/Board.tsx`. */
export function recipePath(project: Project, name: string): string {
  return newModulePath(project, posix.join(project.sourceFolder, 'components', name))
}

/** On a phone, a template in `recipes/native` comes first. Those at its top serve every recipe. */
function templateFor({ native }: Project, name: string): string {
  const forPhone = native
    ? [`recipes/native/${name}`, `recipes/native/${posix.basename(name)}`]
    : []
  return forPhone.find((path) => builtInTemplates().exists(path)) ?? `recipes/${name}`
}

interface RecipeFiles {
  /** The components that an app imports, which a Server Component may render too. */
  entries: string[]
  others: string[]
  values: TemplateValues
}

export function planRecipeFiles(plan: Plan, { entries, others, values }: RecipeFiles): void {
  const firstModule = others.find((name) => name.endsWith('.ts'))
  for (const name of [...entries, ...others]) {
    const path = recipePath(plan.project, name)
    const rendered = renderTemplate(plan, templateFor(plan.project, name), path, values)
    const top = name === firstModule ? libReference(plan.project) : ''
    const code = top + forOwnReanimated(plan.project, withClassAccess(plan.project, rendered))
    plan.create(path, entries.includes(name) ? forClient(plan.project, code) : code)
  }
}
