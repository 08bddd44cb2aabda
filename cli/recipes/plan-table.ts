import { CliError } from '../errors.js'
import type { Plan } from '../project/plan.js'
import { planDependency, planReactDomTypes } from '../setup/plan-dependency.js'
import { planRecipeStore } from './plan-recipe-store.js'
import { planRecipeFiles, recipePath } from './recipe-files.js'

export function planTable(plan: Plan): void {
  if (plan.project.native) {
    throw new CliError(
      'The table draws with HTML and CSS, which React Native does not have. The recipes that work there are board and view.',
    )
  }
  const table = recipePath(plan.project, 'table/Table.tsx')
  planRecipeFiles(plan, {
    entries: ['table/Table.tsx'],
    others: [
      'table/Toolbar.tsx',
      'table/Header.tsx',
      'table/Body.tsx',
      'table/BodyRow.tsx',
      'table/Totals.tsx',
      'table/table.module.css',
    ],
    values: planRecipeStore(plan, 'table', table),
  })
  planDependency(plan, '@tanstack/react-virtual', '^3.15.4')
  planReactDomTypes(plan)
  plan.nextSteps.push(`Render <Table /> from ${table}`)
}
