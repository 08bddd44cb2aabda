import type { Plan } from '../project/plan.js'
import { planDependency, planReactDomTypes } from '../setup/plan-dependency.js'
import { planRecipeStore } from './plan-recipe-store.js'
import { planRecipeFiles, recipePath } from './recipe-files.js'

export function planTable(plan: Plan): void {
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
