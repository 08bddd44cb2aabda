import { posix } from 'node:path'
import type { Function as FunctionNode, Node, ObjectExpression } from '@babel/types'
import { declarations, declaredName, isFunction, resolve } from '../code/bindings.js'
import { namedImports } from '../code/imports.js'
import { findMember } from '../code/members.js'
import { openSource, type Source } from '../code/source.js'
import { CliError } from '../errors.js'
import { mentions } from '../files/disk.js'
import { isCode } from '../files/is-code.js'
import { suggest } from '../nearest.js'
import { findModule } from '../project/framework.js'
import { funlensCommand } from '../project/package-manager.js'
import type { Plan } from '../project/plan.js'
import type { Ask } from '../terminal/ask.js'

/** A `defineStore` call, as the project has it today. */
export interface Store {
  source: Source
  variable: string
  /** Undefined if the definition is built in a way that cannot be followed. */
  definition: ObjectExpression | undefined
}

/** `user-profile`, `userProfile` and `userProfileStore` all name one store. */
export function isSameName(a: string, b: string): boolean {
  const key = (name: string): string =>
    name
      .normalize('NFC')
      .toLowerCase()
      .replace(/[ ._-]/g, '')
      .replace(/(?<=.)store$/, '')
  return key(a) === key(b)
}

/** The modules of the stores folder by name, with `todos/index.ts` as `todos`. */
export function storeModules(plan: Plan): { name: string; path: string }[] {
  const { stores } = plan.project.config
  return plan.list(stores).flatMap((entry) => {
    const path = posix.join(stores, entry)
    if (/\.(test|spec|d)\./.test(entry)) return []
    if (isCode(entry)) return [{ name: posix.parse(entry).name, path }]
    return findModule(plan, `${path}/index`).map((index) => ({ name: entry, path: index }))
  })
}

export const mayDefineStore = (plan: Plan, path: string): boolean =>
  mentions(plan, path, /defineStore/)

export function storesIn(plan: Plan, path: string): Store[] {
  const source = openSource(plan, path)
  const defineStore = namedImports(source).find(({ imported }) => imported === 'defineStore')?.local
  return declarations(source).flatMap((declaration) => {
    const variable = declaredName(declaration)
    const call = declaration.type === 'VariableDeclarator' ? declaration.init : undefined
    if (!variable || call?.type !== 'CallExpression' || call.callee.type !== 'Identifier') return []
    if (call.callee.name !== defineStore || !call.arguments[0]) return []
    const { node } = resolve(source, call.arguments[0])
    return [{ source, variable, definition: node.type === 'ObjectExpression' ? node : undefined }]
  })
}

const shortName = ({ variable }: Store): string => variable.replace(/(?<=.)Store$/, '')

function allStores(plan: Plan): Store[] {
  const { config, packageManager } = plan.project
  const stores = storeModules(plan)
    .filter(({ path }) => mayDefineStore(plan, path))
    .flatMap(({ path }) => storesIn(plan, path))
  if (stores.length) return stores
  const command = funlensCommand(packageManager, 'add store <name>')
  throw new CliError(`There is no store in ${config.stores}. Make one with "${command}".`)
}

/** Finds a store by its file or by its variable. With no name, it asks which. */
export async function findStore(
  plan: Plan,
  ask: Ask,
  name: string | undefined,
  flag: string,
): Promise<Store> {
  if (name === undefined) {
    const choices = allStores(plan).map((value) => ({ title: shortName(value), value }))
    return ask.select({ message: 'Which store?', flag, choices })
  }
  const isNamed = ({ variable }: Store): boolean => isSameName(variable, name)
  const inFile = storeModules(plan)
    .filter((module) => isSameName(module.name, name))
    .flatMap(({ path }) => storesIn(plan, path))
  const store =
    (inFile.length === 1 ? inFile[0] : inFile.find(isNamed)) ?? allStores(plan).find(isNamed)
  if (store) return store
  const advice = suggest(name, allStores(plan).map(shortName))
  throw new CliError(`There is no store "${name}" in ${plan.project.config.stores}. ${advice}`)
}

/** The function under a key of the definition, such as `state` or `actions`. */
export function sectionOf({ source, definition }: Store, key: string): FunctionNode | undefined {
  const member = definition && findMember(definition, key)
  const node: Node | undefined =
    member?.type === 'ObjectProperty' ? resolve(source, member.value).node : member
  return isFunction(node) ? node : undefined
}

/** The error for a store whose shape gives no safe place for an edit. */
export function cannotEdit({ source, variable }: Store, reason: string, lines: string): CliError {
  return new CliError(
    `${variable} in ${source.path} was left as it is, because ${reason}. Add this by hand:\n${lines.replace(/^/gm, '  ')}`,
  )
}
