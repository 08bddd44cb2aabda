import { propertyKey } from '../code/literals.js'
import { endOf, findAll, parseCode } from '../code/parse.js'
import { fillTemplate } from '../code/render-template.js'
import { spliceSource } from '../code/source.js'
import { CliError } from '../errors.js'
import type { Plan } from '../project/plan.js'
import type { Store } from './find-store.js'
import { addToSection } from './plan-section.js'

/** The template is a function, so that it is a valid file. The action is that function as a method. */
function asMethod(code: string, template: string, name: string): string {
  const [action] = findAll(parseCode(code, template), (node) => node.type === 'FunctionDeclaration')
  if (!action?.id) throw new CliError('It must declare a function, which becomes the action.')
  const rest = code.slice(endOf(action.id), endOf(action))
  return `${action.async ? 'async ' : ''}${propertyKey(name)}${rest}`
}

export function planAction(plan: Plan, store: Store, name: string, isAsync: boolean): void {
  const template = isAsync ? 'async-action.ts' : 'action.ts'
  const method = (state: string): string =>
    fillTemplate(plan, template, { state }, (code) => asMethod(code, template, name))
  const splices = addToSection(store, 'actions', name, method)
  if (!splices.length) plan.notes.push(`${store.variable} already has an action ${name}.`)
  spliceSource(plan, store.source, splices)
}
