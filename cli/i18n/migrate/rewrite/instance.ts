/** Rewrites the uses of an i18next instance, be it imported or from the hook. */
import type { CallExpression, Node } from '@babel/types'
import { isFunction } from '../../../code/bindings.js'
import { textOf } from '../../../code/source.js'
import { functionsAround, lastName } from '../../rewrite/components.js'
import { decide, Unsafe, type Rewrite, type Site } from '../site.js'
import { runnerOf } from '../survey/load-time.js'
import { callOf, dependenciesOf, isCall, memberOf, stringOf } from '../syntax.js'
import { kindsOf } from '../types.js'
import type { Module } from './module.js'
import { assertLookupServes } from './request.js'
import { lookupCode, siteOfT, type Origin } from './t-use.js'

/** Gives the name of a variable that holds a part of the translator, and declares it if need be. */
export type Declare = (part: 't' | 'locale' | 'language' | 'dir') => string

/** Whether a hook's translator is always the current one at a node. A memo or an await outlives it. */
function isInRender({ tree, scope }: Module, node: Node): boolean {
  const access = scope.accessAt(node)
  if (access.kind !== 'declared') return false
  const functions = functionsAround(tree, node)
  const isKept = (call: Node): boolean =>
    isCall(call) &&
    /^(use[A-Z]|then$|catch$|finally$|set(Timeout|Interval)$)/.test(lastName(call.callee) ?? '')
  const inner = functions.slice(0, functions.indexOf(access.owner))
  return inner.every((fn) => !fn.async && !tree.ancestorsOf(fn).some(isKept))
}

/** Throws where `i18n.current` would not be in the reader's language. */
function assertCurrent({ run, tree, source }: Module, node: Node): void {
  if (source.project.serverRendered) {
    throw new Unsafe(
      'is outside any render, where a server-rendered app has no one language. Hand it what useTranslator gives.',
    )
  }
  const runner = runnerOf(source.path, tree, node)
  if (!runner) {
    throw new Unsafe(
      "runs once, as its module loads, before the reader's language has. Move it into a function, and run this again.",
    )
  }
  const caller = run.survey.loadTime.callerOf(runner)
  if (!caller) return
  throw new Unsafe(
    `is reached from ${caller} as that module loads, before the reader's language has. Make that call later, and run this again.`,
  )
}

const currentCode = ({ scope }: Module): string => `${scope.importName('i18n')}.current.get()`

/** The global `t` at a node: the hook's while a component renders, and else that of the moment. */
export function globalOrigin(module: Module, node: Node, tAt: () => string): Origin {
  if (callOf(module.tree, node) && isInRender(module, node)) {
    return { scope: {}, typed: tAt, lookup: () => lookupCode(module, tAt(), {}) }
  }
  assertCurrent(module, node)
  return {
    scope: {},
    typed: () => `${currentCode(module)}.t`,
    lookup: () => module.support('lookupNow'),
  }
}

function assertSpelling({ run }: Module): void {
  const { oddTag } = run.survey
  if (!oddTag) return
  throw new Unsafe(
    `deals in tags such as "${oddTag}", which funlens spells as BCP 47 does. Respell the app's, and run this again.`,
  )
}

/** Whether a hook around a node lists the same code among its dependencies. */
function isDependedOn({ tree, source }: Module, node: Node): boolean {
  const code = textOf(source, node)
  return tree.ancestorsOf(node).some((call) => {
    const list = dependenciesOf(call)
    return (
      list?.type === 'ArrayExpression' &&
      list.elements.some((one) => one && textOf(source, one) === code)
    )
  })
}

function planRead(
  module: Module,
  node: Node,
  part: 'locale' | 'language' | 'dir',
  declare?: Declare,
): Rewrite {
  if (part !== 'dir') assertSpelling(module)
  const parent = module.tree.parentOf(node)
  if (parent?.type === 'AssignmentExpression' && parent.left === node)
    throw new Unsafe('is assigned to. Use i18n.setLocale.')
  const fromHook = declare && (isInRender(module, node) || isDependedOn(module, node))
  if (!fromHook) assertCurrent(module, node)
  return {
    kind: 'other',
    apply() {
      module.release(node)
      module.replace(node, fromHook ? declare(part) : `${currentCode(module)}.${part}`)
    },
  }
}

/** Whether nothing reads what a call gives, which was a `t` and is now a boolean. */
function isResultUnused(module: Module, call: Node): boolean {
  const { tree } = module
  const parent = tree.parentOf(call)!
  if (parent.type === 'AwaitExpression' || parent.type === 'LogicalExpression')
    return isResultUnused(module, parent)
  const member = memberOf(tree, call)
  const [next] = (member && callOf(tree, member.node)?.arguments) ?? []
  if (member?.name === 'then') return isFunction(next) && !next.params.length
  return (
    member !== undefined ||
    /^(ExpressionStatement|UnaryExpression|ArrowFunctionExpression)$/.test(parent.type)
  )
}

function planSwitch(module: Module, callee: Node, call: CallExpression): Rewrite {
  const { source } = module
  if (source.project.serverRendered) {
    throw new Unsafe(
      "switches the language, which in a server-rendered app is LocaleProvider's prop.",
    )
  }
  assertSpelling(module)
  const [tag, callback] = call.arguments
  const kinds = tag && stringOf(tag) === undefined ? [...kindsOf(module, tag)] : []
  if (!tag || kinds.some((kind) => kind !== 'string' && kind !== 'any')) {
    throw new Unsafe(
      'may be given no tag, which has i18next detect one. Use i18n.setLocale with a string.',
    )
  }
  if (callback || !isResultUnused(module, call)) {
    throw new Unsafe('has its result used. i18n.setLocale gives a promise of whether it switched.')
  }
  return {
    kind: 'other',
    apply() {
      module.release(callee)
      module.replace(callee, `${module.scope.importName('i18n')}.setLocale`)
    },
  }
}

function planExists(module: Module, callee: Node, origin: Origin): Rewrite {
  assertLookupServes(module, {})
  return {
    kind: 'lookup',
    apply() {
      module.release(callee)
      module.replace(callee, `${lookupCode(module, origin.typed(), {})}.exists`)
    },
  }
}

const ADVICE: Record<string, string> = {
  on: 'To hear of a new language, use i18n.current.subscribe.',
  languages: 'The translator has language and locale, and i18n.locales lists them all.',
  getFixedT: 'For a language of its own, use await i18n.translator(tag).',
}

/** One of an instance's members: `node` is `i18next.language`, or an imported `changeLanguage`. */
export function siteOfMember(
  module: Module,
  { node, name }: { node: Node; name: string },
  from: { tAt: () => string; declare?: Declare },
): Site {
  const origin = (): Origin => globalOrigin(module, node, from.tAt)
  if (name === 't') return siteOfT(module, node, origin)
  const call = callOf(module.tree, node)
  return decide(call ?? node, () => {
    if (name === 'language') return planRead(module, node, 'locale', from.declare)
    if (name === 'resolvedLanguage') return planRead(module, node, 'language', from.declare)
    if (call && name === 'dir' && !call.arguments.length)
      return planRead(module, call, 'dir', from.declare)
    if (call && name === 'changeLanguage') return planSwitch(module, node, call)
    if (call && name === 'exists') return planExists(module, node, origin())
    throw new Unsafe(
      `has nothing in funlens that does just the same. ${Object.hasOwn(ADVICE, name) ? ADVICE[name] : ''}`.trim(),
    )
  })
}
