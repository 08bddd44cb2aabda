import type { Node, ObjectExpression } from '@babel/types'
import { resolve, resolveResult } from '../code/bindings.js'
import { addTypeMember, findTypeBody, type TypeBody } from '../code/find-type.js'
import { isSameCode, propertyKey } from '../code/literals.js'
import { addMember, findMember } from '../code/members.js'
import { isTypeScript } from '../code/parse.js'
import { spliceSource, textOf } from '../code/source.js'
import { nameNotes, typeMember, type Field } from '../data/field.js'
import { undeclaredNotes } from '../data/type-text.js'
import { CliError } from '../errors.js'
import type { Plan } from '../project/plan.js'
import { cannotEdit, sectionOf, type Store } from './find-store.js'

interface State {
  object: ObjectExpression
  /** The objects that are spread into it. */
  parts: ObjectExpression[]
  type: Node | undefined
}

function findState(store: Store): State | undefined {
  const { source } = store
  const section = sectionOf(store, 'state')
  const result = section && resolveResult(source, section)
  if (!result) return undefined

  const copied =
    result.node.type === 'CallExpression' && /^structuredClone\(/.test(textOf(source, result.node))
      ? result.node.arguments[0]
      : undefined
  const { node, types } = resolve(source, copied ?? result.node)
  if (node.type !== 'ObjectExpression') return undefined

  const spread = node.properties.flatMap((member) =>
    member.type === 'SpreadElement' ? [resolve(source, member.argument)] : [],
  )
  const parts = spread.flatMap((part) => (part.node.type === 'ObjectExpression' ? [part.node] : []))
  const stated = [...result.types, ...types].filter((type) => textOf(source, type) !== 'const')
  // `{ ...initial }` is only a copy. The field belongs in `initial`, which may have the type.
  const [only] = node.properties.length === 1 ? parts : []
  if (only) return { object: only, parts: [], type: stated[0] ?? spread[0]?.types[0] }
  return { object: node, parts, type: stated[0] }
}

/** The field's code where the state has no declared type, so that the value must carry it. */
function selfTyped({ type, initial = 'undefined', optional }: Field): string {
  if (optional) return `${initial} as ${type.code} | undefined`
  return /^(string|number|boolean)$/.test(type.code) ? initial : `${initial} as ${type.code}`
}

/** Whether the store has this very field already. One of the same name that differs is an error. */
function hasField(store: Store, state: State, body: TypeBody | undefined, field: Field): boolean {
  const { name, initial } = field
  const value = [state.object, ...state.parts].map((part) => findMember(part, name)).find(Boolean)
  const member =
    body && body.node.type !== 'TSTypeReference' ? findMember(body.node, name) : undefined
  if (!value && !member) return false

  const written = value?.type === 'ObjectProperty' ? textOf(store.source, value.value) : ''
  const declared = body && member ? textOf(body.source, member) : undefined
  const sameValue = [initial ?? '', selfTyped(field)].some((code) => isSameCode(code, written))
  if (sameValue && (!declared || isSameCode(declared, typeMember(field)))) return true
  throw new CliError(
    `${store.variable} already has a field ${name}, with another type or default. Change it in ${store.source.path}.`,
  )
}

/** Adds a field to a store's first state and to its type, wherever they have been moved to. */
export function planField(plan: Plan, store: Store, field: Field): void {
  const { source } = store
  const key = propertyKey(field.name)
  const byHand = [
    ...(isTypeScript(source.path) ? [`${typeMember(field)}  // in the type`] : []),
    ...(field.initial ? [`${key}: ${field.initial},  // in the first state`] : []),
  ].join('\n')

  const state = findState(store)
  if (!state) throw cannotEdit(store, 'its "state" does not return one object literal', byHand)
  const body = state.type && findTypeBody(plan, source, state.type)
  if (state.type && !body) {
    const reason = `the members of its type, ${textOf(source, state.type)}, are not listed in the project`
    throw cannotEdit(store, reason, byHand)
  }
  if (hasField(store, state, body, field)) return

  const initial = body ? field.initial : selfTyped(field)
  const values = initial ? addMember(source, state.object, `${key}: ${initial}`) : []
  const types = body ? addTypeMember(body, typeMember(field)) : []
  const typed = body?.source ?? source
  if (typed.path === source.path) spliceSource(plan, source, [...types, ...values])
  else {
    spliceSource(plan, typed, types)
    spliceSource(plan, source, values)
  }
  plan.notes.push(...nameNotes(field))
  if (isTypeScript(typed.path))
    plan.notes.push(...undeclaredNotes(field.type, typed.text, typed.path))
}
