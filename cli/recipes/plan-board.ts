import { planGestures } from '../native/plan-gestures.js'
import type { Plan } from '../project/plan.js'
import { planDependency } from '../setup/plan-dependency.js'
import { planRecipeStore } from './plan-recipe-store.js'
import { planRecipeFiles, recipePath } from './recipe-files.js'

const WEB_FILES = ['Cards.tsx', 'aim.ts', 'drag.ts', 'board.module.css']
const NATIVE_FILES = [
  ...['Cards.tsx', 'MoveMenu.tsx', 'Preview.tsx', 'Scroller.tsx'],
  ...['aim.ts', 'context.ts', 'drag.ts', 'edges.ts', 'layout.ts', 'places.ts', 'platform.ts'],
  ...['useColors.ts', 'useDragGesture.ts'],
]

export function planBoard(plan: Plan): void {
  const { native } = plan.project
  const board = recipePath(plan.project, 'board/Board.tsx')
  planRecipeFiles(plan, {
    entries: ['board/Board.tsx'],
    others: (native ? NATIVE_FILES : WEB_FILES).map((name) => `board/${name}`),
    values: planRecipeStore(plan, 'board', board),
  })
  if (native) planGestures(plan)
  else planDependency(plan, '@dnd-kit/core', '^6.3.1')
  const where = native ? ", in a view that has a height and keeps to the screen's safe area" : ''
  plan.nextSteps.push(`Render <Board /> from ${board}${where}`)
}
