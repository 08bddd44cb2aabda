import { stringLiteral } from '../code/literals.js'
import { parseField } from '../data/field.js'
import type { WriteFlags } from '../pipeline/flags.js'
import { runPipeline } from '../pipeline/run.js'
import { findStore } from '../stores/find-store.js'
import { planField } from '../stores/plan-field.js'

export function addField(
  storeName: string | undefined,
  spec: string | undefined,
  flags: WriteFlags,
): Promise<void> {
  return runPipeline(flags, async (plan, ask) => {
    const store = await findStore(plan, ask, storeName, '<store>')
    const field = parseField(
      spec ??
        (await ask.text({
          message: 'Which field, like title:string=Untitled?',
          flag: '<name:type=default>',
          check: parseField,
        })),
    )
    planField(plan, store, field)
    const key = stringLiteral(field.name, plan.project.style.quote)
    plan.nextSteps.push(`Reach it with state.prop(${key}).`)
  })
}
