import type { CallExpression, Node } from '@babel/types'
import { addTypeMember, findTypeBody } from '../code/find-type.js'
import { isSameCode, propertyKey } from '../code/literals.js'
import { findMember } from '../code/members.js'
import { findAll, isTypeScript } from '../code/parse.js'
import { renderTemplate } from '../code/render-template.js'
import { openSource, spliceSource, textOf } from '../code/source.js'
import { undeclaredNotes, type TypeText } from '../data/type-text.js'
import { CliError } from '../errors.js'
import { findModule } from '../project/framework.js'
import type { Plan } from '../project/plan.js'
import { sourcePath } from '../project/source-paths.js'
import { forClient } from '../setup/use-client.js'

/** JavaScript has no type to list events in, so a comment does, which editors read just the same. */
const typedef = `/**
 * @typedef {{
 * }} AppEvents
 */

/** @type {ReturnType<typeof createEvents<AppEvents>>} */
`

function createEventsFile(plan: Plan): string {
  const { project } = plan
  const path = sourcePath(project, `${project.config.events}/index.ts`)
  const code = renderTemplate(plan, project.react ? reactTemplate(plan) : 'events.ts', path)
  const typed = project.typescript ? code : code.replace(/^(?=.*\bcreateEvents\()/m, typedef)
  plan.create(path, forClient(project, typed))
  return path
}

interface Event {
  name: string
  member: string
  path: string
}

function cannotAdd({ path, member }: Event): CliError {
  return new CliError(
    `${path} was left as it is, because the type of its createEvents call was not found. Add this to that type by hand:\n  ${member}`,
  )
}

function assertSame({ name, member, path }: Event, declared: string): void {
  if (isSameCode(declared, member)) return
  throw new CliError(`The event ${name} already has another payload. Change it in ${path}.`)
}

function addToTypedef(plan: Plan, event: Event): void {
  const escape = (code: string): string => code.replaceAll('*/', '*\\/')
  plan.edit(event.path, (text) => {
    const block = /(@typedef \{\{\r?\n)([^]*?)^ \* \}\}/m.exec(text)
    if (!block) throw cannotAdd(event)
    const [, opening = '', members = ''] = block
    const key = `${escape(propertyKey(event.name))}:`
    const lines = members.split('\n').map((line) => line.replace(/^ \*\s*/, ''))
    const declared = lines.find((line) => line.startsWith(key))
    const member = escape(event.member)
    if (declared) assertSame({ ...event, member }, declared)
    const end = block.index + opening.length + members.length
    return declared ? text : `${text.slice(0, end)} *   ${member}\n${text.slice(end)}`
  })
}

function addToType(plan: Plan, event: Event, payload: TypeText): void {
  const source = openSource(plan, event.path)
  const isBus = (node: Node): node is CallExpression =>
    node.type === 'CallExpression' && textOf(source, node.callee) === 'createEvents'
  const [bus, another] = findAll(source.file, isBus)
  const type = another ? undefined : bus?.typeParameters?.params[0]
  const body = type && findTypeBody(plan, source, type)
  if (!body) throw cannotAdd(event)

  const declared = body.node.type !== 'TSTypeReference' && findMember(body.node, event.name)
  if (declared) return assertSame(event, textOf(body.source, declared))
  spliceSource(plan, body.source, addTypeMember(body, event.member))
  plan.notes.push(...undeclaredNotes(payload, body.source.text, body.source.path))
}

/** Adds an event to the project's bus, which it makes if need be. Gives the bus's path. */
export function planEvent(plan: Plan, name: string, payload: TypeText): string {
  const path = findModule(plan, `${plan.project.config.events}/index`)[0] ?? createEventsFile(plan)
  const event = { name, path, member: `${propertyKey(name)}: ${payload.code}` }
  if (isTypeScript(path)) addToType(plan, event, payload)
  else addToTypedef(plan, event)
  return path
}

/** A declaration file must name each export's type, which it cannot for what is destructured. */
function reactTemplate(plan: Plan): string {
  const { typescript, compilerOptions, config } = plan.project
  const isDeclared = typescript && (compilerOptions.declaration ?? compilerOptions.composite)
  const hasOwn = plan.exists(`${config.templates}/react-events.ts`)
  return isDeclared && !hasOwn ? 'declared-react-events.ts' : 'react-events.ts'
}
