import { dependsOn } from '../project/manifest.js'
import type { Plan } from '../project/plan.js'
import type { Project } from '../project/project.js'
import { assertImportsJson } from './fit-compiler.js'
import { planRecipeFiles, recipePath } from './recipe-files.js'

function developmentTest({ native, framework, manifest }: Project): string {
  if (native) return '__DEV__'
  const isVite = framework === 'vite' || dependsOn(manifest, 'vite')
  return isVite ? 'import.meta.env.DEV' : "process.env.NODE_ENV !== 'production'"
}

/** The example keeps its store in its own folder, so that deleting the folder leaves nothing. */
export function planView(plan: Plan): void {
  const { project } = plan
  assertImportsJson(project)
  const example = 'view/example/OrderForm.tsx'
  // NodeNext, which asks for extensions, also asks for this. An older `module` setting refuses it.
  const attributes = project.imports.extension === 'js' ? " with { type: 'json' }" : ''

  planRecipeFiles(plan, {
    entries: ['view/View.tsx', example],
    others: [
      'view/registry.ts',
      'view/checks.ts',
      'view/resolve.ts',
      'view/elements.tsx',
      'view/example/order.json',
      'view/example/useRegistry.ts',
      'view/example/controls.tsx',
      project.native ? 'view/example/useColors.ts' : 'view/example/controls.module.css',
      'view/example/store.ts',
    ],
    values: {
      isDevelopment: developmentTest(project),
      jsonFile: `'./order.json'${attributes}`,
    },
  })
  plan.nextSteps.push(`Render <OrderForm /> from ${recipePath(project, example)}`)
}
