import { CliError, UsageError } from '../errors.js'
import { suggest } from '../nearest.js'
import type { WriteFlags } from '../pipeline/flags.js'
import { runPipeline } from '../pipeline/run.js'
import { planBoard } from '../recipes/plan-board.js'
import { planTable } from '../recipes/plan-table.js'
import { planView } from '../recipes/plan-view.js'
import { planSetup } from '../setup/plan-setup.js'

const recipes = [
  { title: 'board', description: 'drag and drop between nested lists', value: planBoard },
  { title: 'table', description: 'a long table to search, sort and edit', value: planTable },
  { title: 'view', description: 'a component tree rendered from JSON', value: planView },
]

function plannerOf(name: string): (typeof recipes)[number]['value'] {
  const recipe = recipes.find(({ title }) => title === name)
  if (recipe) return recipe.value
  const names = recipes.map(({ title }) => title)
  throw new UsageError(`There is no recipe "${name}". ${suggest(name, names)}`)
}

export function addRecipe(given: string | undefined, flags: WriteFlags): Promise<void> {
  return runPipeline(flags, async (plan, ask) => {
    if (!plan.project.react)
      throw new CliError('A recipe needs React, which package.json does not list.')

    const choices = recipes.filter(({ value }) => !plan.project.native || value !== planTable)
    const planRecipe =
      given === undefined
        ? await ask.select({ message: 'Which recipe?', flag: '<name>', choices })
        : plannerOf(given)
    planRecipe(plan)
    await planSetup(plan)
  })
}
