import { stringLiteral } from '../code/literals.js'
import { parseType, type TypeText } from '../data/type-text.js'
import { UsageError } from '../errors.js'
import { planEvent } from '../events/plan-event.js'
import type { WriteFlags } from '../pipeline/flags.js'
import { runPipeline } from '../pipeline/run.js'
import { planSetup } from '../setup/plan-setup.js'

export interface EventFlags extends WriteFlags {
  payload?: string
}

function eventName(given: string): string {
  const name = given.trim()
  if (name === '*')
    throw new UsageError('"*" cannot name an event, because it listens to them all.')
  if (!name) throw new UsageError('An event needs a name, such as saved.')
  return name
}

function payloadType(given: string): TypeText {
  const type = parseType(given)
  if (type.node.type !== 'TSFunctionType' || type.node.parameters.length < 2) return type
  throw new UsageError('An event carries one value, so put these arguments in one object.')
}

export function addEvent(given: string | undefined, flags: EventFlags): Promise<void> {
  return runPipeline(flags, async (plan, ask) => {
    const { react, style } = plan.project
    const name = eventName(
      given ??
        (await ask.text({
          message: 'What is the event called?',
          flag: '<name>',
          check: eventName,
        })),
    )
    const question = {
      message: 'What type of data does it carry?',
      flag: '--payload <type>',
      fallback: 'void',
      check: payloadType,
    }
    const payload = payloadType(
      flags.payload ?? (given === undefined ? await ask.text(question) : 'void'),
    )

    const path = planEvent(plan, name, payload)
    await planSetup(plan)
    const listen = `${react ? 'useEventListener' : 'bus.on'}(${stringLiteral(name, style.quote)}, …)`
    plan.nextSteps.push(`Listen with ${listen}, from ${path}.`)
  })
}
