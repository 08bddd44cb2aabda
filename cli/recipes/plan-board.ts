import type { Plan } from '../project/plan.js'
import { planDependency } from '../setup/plan-dependency.js'
import { planRecipeStore } from './plan-recipe-store.js'
import { planRecipeFiles, recipePath } from './recipe-files.js'

export function planBoard(plan: Plan): void {
  const board = recipePath(plan.project, 'board/Board.tsx')
  planRecipeFiles(plan, {
    entries: ['board/Board.tsx'],
    others: ['board/Cards.tsx', 'board/aim.ts', 'board/drag.ts', 'board/board.module.css'],
    values: planRecipeStore(plan, 'board', board),
  })
  planDependency(plan, '@dnd-kit/core', '^6.3.1')
  plan.nextSteps.push(`Render <Board /> from ${board}`)
}
