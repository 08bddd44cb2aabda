import { camelCase, wordsOf } from '../code/names.js'
import type { WriteFlags } from '../pipeline/flags.js'
import { runPipeline } from '../pipeline/run.js'
import { findStore } from '../stores/find-store.js'
import { planAction } from '../stores/plan-action.js'

export interface ActionFlags extends WriteFlags {
  async?: boolean
}

const actionName = (name: string): string => camelCase(wordsOf(name, 'an action'))

export function addAction(
  storeName: string | undefined,
  given: string | undefined,
  flags: ActionFlags,
): Promise<void> {
  return runPipeline(flags, async (plan, ask) => {
    const store = await findStore(plan, ask, storeName, '<store>')
    const name = actionName(
      given ??
        (await ask.text({
          message: 'What is the action called?',
          flag: '<name>',
          check: actionName,
        })),
    )
    const isAsync =
      flags.async ??
      (given === undefined &&
        (await ask.confirm({ message: 'Is it async?', flag: '--async', fallback: false })))
    planAction(plan, store, name, isAsync)
    plan.nextSteps.push(`Write the body of ${name} in ${store.source.path}.`)
  })
}
