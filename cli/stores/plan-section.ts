import { resolveResult } from '../code/bindings.js'
import { addMember, findMember } from '../code/members.js'
import { startOf } from '../code/parse.js'
import { indentRest, insertion, type Splice } from '../files/splice.js'
import { cannotEdit, sectionOf, type Store } from './find-store.js'

/** A member's code, given the name that the section's function has for the state. */
export type Entry = (state: string) => string

/** Adds an entry to `actions` or `addons` unless it is there, and the section if there is none. */
export function addToSection(store: Store, key: string, name: string, entry: Entry): Splice[] {
  const { source, definition } = store
  const refuse = (reason: string): Error => cannotEdit(store, reason, `${entry('state')},`)
  if (!definition) throw refuse('it is not defined by an object literal')
  if (!findMember(definition, key)) {
    if (definition.properties.some(({ type }) => type === 'SpreadElement')) {
      throw refuse(`its "${key}" may come from a spread`)
    }
    const section = `${key}: (state) => ({\n  ${indentRest(entry('state'), '  ')},\n})`
    return addMember(source, definition, section)
  }

  const section = sectionOf(store, key)
  const result = section && resolveResult(source, section)
  if (!section || result?.node.type !== 'ObjectExpression') {
    throw refuse(`its "${key}" does not return one object literal`)
  }
  if (findMember(result.node, name)) return []
  if (result.types.length) throw refuse(`its "${key}" has a declared type, which must change too`)

  const [parameter] = section.params
  if (parameter?.type === 'Identifier') return addMember(source, result.node, entry(parameter.name))
  if (parameter) throw refuse(`its "${key}" takes the state apart in its parameter`)
  const parameters = source.text.indexOf('(', startOf(section)) + 1
  return [insertion(parameters, 'state'), ...addMember(source, result.node, entry('state'))]
}
