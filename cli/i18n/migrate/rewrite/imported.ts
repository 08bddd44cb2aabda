/** Rewrites what react-i18next and i18next export, other than the hook, `Trans` and the instance. */
import type { Node } from '@babel/types'
import { endOf, startOf } from '../../../code/parse.js'
import { Unsafe, type Rewrite } from '../site.js'
import { callOf, memberOf, membersOf } from '../syntax.js'
import { scopeOfHook } from './hook-scope.js'
import type { Module } from './module.js'
import { assertLookupServes } from './request.js'
import { assertHandable, assertUnneeded } from './t-use.js'

function assertWrappable({ run, source }: Module): void {
  // A file with a `withTranslation` of its own gets its props from that one.
  const needs = run.survey.needs.filter(({ path, isWrapped }) => path === source.path || !isWrapped)
  assertUnneeded(needs, 'hands on t and i18n')
}

export function planWrapper(module: Module, use: Node): Rewrite {
  const call = callOf(module.tree, use)
  if (!call) throw new Unsafe('is not called here. Call it, and run this again.')
  assertWrappable(module)
  assertLookupServes(module, scopeOfHook(module, call))
  return {
    kind: 'handed',
    apply() {
      const [ns, options] = call.arguments
      const keyPrefix = membersOf(options).values.get('keyPrefix')
      const prefix = keyPrefix
        ? module.codeOf(keyPrefix)
        : options && `${module.codeOf(options)}.keyPrefix`
      if (options) {
        const hasPrefix = scopeOfHook(module, call).keyPrefix !== undefined
        module.replace({ start: endOf(ns!), end: endOf(options) }, hasPrefix ? `, ${prefix}` : '')
      }
      module.release(use)
      module.replace(
        { start: startOf(use), end: endOf(call.typeParameters ?? use) },
        module.support('withLookup'),
      )
    },
  }
}

/** `TFunction<…>` and `WithTranslation<…>` lose their arguments, as their keys are looked up. */
export function planType(module: Module, use: Node, name: 'Lookup' | 'WithLookup'): Rewrite {
  const reference = module.tree.parentOf(use)!
  if (!/^TS(TypeReference|ExpressionWithTypeArguments)$/.test(reference.type)) {
    throw new Unsafe('is not used as a type here.')
  }
  if (name === 'Lookup') assertHandable(module, 'is the type of a t that is handed on')
  else assertWrappable(module)
  assertLookupServes(module, {})
  return {
    kind: 'other',
    apply() {
      module.release(reference)
      module.replace(reference, module.support(name))
    },
  }
}

/** `useTranslation()` with no variables of its own: called for its effect, or as in `useTranslation().t`. */
export function bareHookUse(module: Module, call: Node): Node | 'effect' | undefined {
  if (module.tree.parentOf(call)?.type === 'ExpressionStatement') return 'effect'
  const member = memberOf(module.tree, call)
  return member?.name === 't' ? member.node : undefined
}

const ADVICE: Record<string, string> = {
  useTranslation:
    'is not taken apart where it is called. Write const { t } = useTranslation(), and run this again.',
  Translation: 'gives t to a function. Use useTranslation in a component, and run this again.',
  ParseKeys: "is a type of i18next's keys. That of the catalogue's is keyof Messages.",
}

export const reasonFor = (name: string): string =>
  Object.hasOwn(ADVICE, name) ? ADVICE[name]! : 'has nothing in funlens that does just the same.'
