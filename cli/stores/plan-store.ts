import { emptyType } from '../code/find-type.js'
import { addImports } from '../code/imports.js'
import { bracketed, propertyKey, stringLiteral, valueLiteral } from '../code/literals.js'
import type { StoreName } from '../code/names.js'
import { renderTemplate } from '../code/render-template.js'
import { spliceSource } from '../code/source.js'
import { nameNotes, typeMember, type Field } from '../data/field.js'
import type { InferredState } from '../data/infer-type.js'
import { undeclaredNotes } from '../data/type-text.js'
import { CliError, UsageError } from '../errors.js'
import { indentRest } from '../files/splice.js'
import { planDeviceStorage } from '../native/plan-storage.js'
import type { Plan } from '../project/plan.js'
import { newModulePath } from '../project/source-paths.js'
import { isSameName, mayDefineStore, storeModules, storesIn } from './find-store.js'
import { addToSection } from './plan-section.js'

/** By flag: the key under `addons`, the function, and its arguments after the state. */
const addons = {
  persist: { key: 'saved', name: 'persist', rest: (label: string) => `, { key: ${label} }` },
  undo: { key: 'history', name: 'undoable', rest: () => '' },
  sync: { key: 'tabs', name: 'syncTabs', rest: (label: string) => `, ${label}` },
}

export type Addon = keyof typeof addons

export interface StoreOptions {
  name: StoreName
  inferred?: InferredState
  /** These replace inferred fields of the same name. */
  fields: Field[]
  addons: Addon[]
}

/** A declared type has a line for each member, however few they are. */
function typeLiteral(members: string[]): string {
  return members.length ? `{\n  ${indentRest(members.join('\n'), '  ')}\n}` : emptyType
}

function stateCode({ inferred, fields }: StoreOptions): Record<string, string> {
  const twice = fields.find(({ name }, at) => fields.findIndex((one) => one.name === name) < at)
  if (twice) throw new UsageError(`The field ${twice.name} is given twice.`)

  const entries = new Map<string, [member: string, initial: string | undefined]>()
  for (const { key, member, initial } of inferred?.fields ?? []) {
    entries.set(key, [member, valueLiteral(initial)])
  }
  for (const field of fields) entries.set(field.name, [typeMember(field), field.initial])

  const values = [...entries].flatMap(([key, [, code]]) =>
    code ? [`${propertyKey(key)}: ${code}`] : [],
  )
  const rows = Array.from(
    inferred?.named ?? [],
    ([name, type]) => `\n\nexport type ${name} = ${type}`,
  )
  return {
    type: typeLiteral([...entries.values()].map(([member]) => member)) + rows.join(''),
    initial: `(${bracketed('{', values)})`,
  }
}

function planAddon(plan: Plan, path: string, addon: Addon, label: string): void {
  const [store] = storesIn(plan, path)
  if (!store) throw new CliError(`--${addon} needs a store template that calls defineStore.`)
  const { key, rest } = addons[addon]
  const [module, name] =
    addon === 'persist' && plan.project.native
      ? [`./${planDeviceStorage(plan)}`, 'persistOnDevice']
      : ['funlens/addons', addons[addon].name]
  const entry = (state: string): string => `${key}: ${name}(${state}${rest(label)})`
  spliceSource(plan, store.source, [
    ...addImports(store.source, { [module]: [name] }),
    ...addToSection(store, 'addons', key, entry),
  ])
}

/** A file that is there under another spelling is the same store, or on macOS the same file. */
function storePath(plan: Plan, stem: string): string {
  const existing = storeModules(plan).find(
    ({ name, path }) =>
      name.toLowerCase() === stem.toLowerCase() ||
      (isSameName(name, stem) && mayDefineStore(plan, path)),
  )
  return existing?.path ?? newModulePath(plan.project, `${plan.project.config.stores}/${stem}.ts`)
}

/** Plans a store's file and gives its path. */
export function planStore(plan: Plan, options: StoreOptions): string {
  const { project } = plan
  const { stem, variable, title } = options.name
  const path = storePath(plan, stem)
  const label = stringLiteral(stem)
  const values = { ...stateCode(options), name: label, store: variable, State: `${title}State` }
  plan.create(path, renderTemplate(plan, 'store.ts', path, values))

  for (const addon of Object.keys(addons) as Addon[]) {
    if (options.addons.includes(addon)) planAddon(plan, path, addon, label)
  }
  plan.notes.push(...options.fields.flatMap(nameNotes))
  if (project.typescript) {
    const declared = [values.State, ...(options.inferred?.named.keys() ?? [])].join(' ')
    plan.notes.push(...options.fields.flatMap(({ type }) => undeclaredNotes(type, declared, path)))
  }
  return path
}
