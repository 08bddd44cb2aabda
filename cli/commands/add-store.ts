import { storeName } from '../code/names.js'
import { parseField, type Field } from '../data/field.js'
import { inferState, type InferredState } from '../data/infer-type.js'
import { readArgumentFile } from '../files/disk.js'
import { parseJson } from '../files/json.js'
import { decodeText } from '../files/text.js'
import type { WriteFlags } from '../pipeline/flags.js'
import { runPipeline } from '../pipeline/run.js'
import { funlensCommand } from '../project/package-manager.js'
import { planProviders, planStoreProvider } from '../setup/plan-providers.js'
import { planSetup } from '../setup/plan-setup.js'
import { planStore, type Addon } from '../stores/plan-store.js'
import type { Ask } from '../terminal/ask.js'

export interface StoreFlags extends WriteFlags, Partial<Record<Addon, boolean>> {
  field?: string[]
  from?: string
}

const addonChoices: { title: string; value: Addon }[] = [
  { title: 'Keep it in localStorage', value: 'persist' },
  { title: 'Undo and redo', value: 'undo' },
  { title: 'Keep tabs in step', value: 'sync' },
]

async function askFields(ask: Ask): Promise<Field[]> {
  const fields: Field[] = []
  for (;;) {
    const spec = await ask.text({
      message: `${fields.length ? 'Another' : 'A'} field, like title:string=Untitled? (Enter for none)`,
      flag: '--field <name:type=default>',
      fallback: '',
      check: (answer) => answer.trim() && parseField(answer),
    })
    if (!spec.trim()) return fields
    fields.push(parseField(spec))
  }
}

function readSample(file: string, cwd: string | undefined, stateType: string): InferredState {
  const { text } = decodeText(readArgumentFile(file, cwd), file)
  return inferState(parseJson(text, file), file, stateType)
}

export function addStore(given: string | undefined, flags: StoreFlags): Promise<void> {
  return runPipeline(flags, async (plan, ask) => {
    const { serverRendered, react, packageManager } = plan.project
    const name = storeName(
      given ??
        (await ask.text({
          message: 'What is the store called?',
          flag: '<name>',
          check: storeName,
        })),
    )
    const inferred =
      flags.from === undefined ? undefined : readSample(flags.from, flags.cwd, `${name.title}State`)
    const flagged = addonChoices.map(({ value }) => value).filter((addon) => flags[addon])
    // Someone who described the store with flags has said all that they want.
    const isDescribed = flags.field !== undefined || inferred !== undefined || flagged.length > 0
    const fields = isDescribed ? (flags.field ?? []).map(parseField) : await askFields(ask)
    const addons = isDescribed
      ? flagged
      : await ask.multiselect({
          message: 'Any add-ons?',
          flag: '--persist, --undo or --sync',
          choices: addonChoices,
          fallback: [],
        })

    const path = planStore(plan, { name, inferred, fields, addons })
    if (serverRendered) {
      planProviders(plan)
      planStoreProvider(plan, name.variable, path)
    }
    await planSetup(plan)

    const hasFields = fields.length > 0 || Boolean(inferred?.fields.length)
    const next = !hasFields
      ? `add field ${name.stem} title:string`
      : react
        ? `add hook use${name.title} --store ${name.stem}`
        : `add action ${name.stem} clear`
    plan.nextCommands.push(funlensCommand(packageManager, next))
  })
}
