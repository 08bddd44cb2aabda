import { stringLiteral } from '../code/literals.js'
import { renderTemplate } from '../code/render-template.js'
import { setJson } from '../files/json.js'
import type { Plan } from '../pipeline/plan.js'
import { dependsOn, readManifest } from '../project/manifest.js'
import { relativeImport, sourcePath } from '../project/source-paths.js'
import { planProviders, planStoreProvider } from '../setup/plan-providers.js'
import { planRecipeFiles, recipePath } from './recipe-files.js'

const dndKit = { name: '@dnd-kit/core', range: '^6.3.1' }

function planDndKit(plan: Plan): void {
  if (dependsOn(readManifest(plan) ?? {}, dndKit.name)) return
  plan.edit('package.json', (text) =>
    setJson(text, ['dependencies', dndKit.name], dndKit.range, { sorted: true }),
  )
  plan.needsInstall = true
}

/** The store goes with the project's others, where `add field` and `add action` find it. */
export function planBoard(plan: Plan): void {
  const { project } = plan
  const store = sourcePath(project, `${project.config.stores}/board.ts`)
  const board = recipePath(project, 'board/Board.tsx')

  plan.create(store, renderTemplate(plan, 'recipes/board/store.ts', store))
  planRecipeFiles(plan, {
    entries: ['board/Board.tsx'],
    others: ['board/Cards.tsx', 'board/aim.ts', 'board/drag.ts', 'board/board.module.css'],
    values: { storeFile: stringLiteral(relativeImport(board, store)) },
  })
  if (project.serverRendered) {
    planProviders(plan)
    planStoreProvider(plan, 'boardStore', store)
  }
  planDndKit(plan)
  plan.nextSteps.push(`Render <Board /> from ${board}`)
}
