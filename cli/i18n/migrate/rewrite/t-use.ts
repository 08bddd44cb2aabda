/** Rewrites one use of i18next's `t`: a call, or a place that hands it on. */
import type { CallExpression, Node } from '@babel/types'
import { isFunction } from '../../../code/bindings.js'
import { endOf, startOf } from '../../../code/parse.js'
import type { KeyScope } from '../catalogue/keys.js'
import { mayBeHtml, turnsEscapingOff } from '../options.js'
import { decide, Unsafe, type Rewrite, type Site } from '../site.js'
import type { Need } from '../survey/handed.js'
import { callOf, constantOf, membersOf, stringOf } from '../syntax.js'
import type { Module } from './module.js'
import { assertLookupServes, refuseUnsupported, resolveRequest, type Request } from './request.js'
import { isDisposable } from './unused.js'
import { hasTextValues, memberCode, planValues } from './values.js'

/** Where a `t` comes from. Ask for its code only while applying a rewrite. */
export interface Origin {
  scope: KeyScope | 'computed'
  /** The code of funlens's typed `t`. */
  typed(): string
  /** The code of a `t` that takes i18next's keys and options. */
  lookup(): string
}

/** The code of `lookup(t, scope)`, with only as much of the scope as is not the default. */
export function lookupCode(module: Module, t: string, { ns, keyPrefix }: KeyScope): string {
  const isDefault = ns === module.run.survey.settings.defaultNS.join()
  const members = Object.entries({ ns: isDefault ? undefined : ns, keyPrefix }).flatMap(
    ([name, value]) => (value ? [memberCode(module, name, module.quote(value))] : []),
  )
  return `${module.support('lookup')}(${t}${members.length ? `, { ${members.join(', ')} }` : ''})`
}

/** Throws if some code does with a handed `t` or `i18n` what only i18next's can. */
export function assertUnneeded(needs: Need[], subject: string): void {
  const [need] = needs
  if (!need) return
  const { path, line, of, what } = need
  throw new Unsafe(
    `${subject}, and at ${path}:${line} a handed ${of} is ${what}. Mend that, and run this again.`,
  )
}

export function assertHandable({ run }: Module, subject: string): void {
  assertUnneeded(
    run.survey.needs.filter(({ of }) => of === 't'),
    subject,
  )
}

/** i18next takes `t(key, options)`, `t(key, default)` and `t(key, default, options)`. */
function requestOf(
  { arguments: [key, second, third, extra] }: CallExpression,
  scope: KeyScope,
): Request {
  if (!key || extra || [key, second, third].some((one) => one?.type === 'SpreadElement')) {
    throw new Unsafe('has arguments that cannot be told apart. Write them out.')
  }
  if (isFunction(key)) throw new Unsafe('picks its key with a selector. Write the key, or use d.')
  const isDefault = third ? second?.type !== 'ObjectExpression' : stringOf(second) !== undefined
  return isDefault
    ? { key, scope, fallback: second, options: membersOf(third) }
    : { key, scope, options: membersOf(second) }
}

function planCall(module: Module, call: CallExpression, origin: Origin): Rewrite {
  const { source, tree, run } = module
  const scope = origin.scope === 'computed' ? {} : origin.scope
  const request = requestOf(call, scope)
  const { options, fallback } = request
  // Options that are kept in a constant may hold one that `lookup` does not have.
  const last = call.arguments.length > 1 ? constantOf(tree, call.arguments.at(-1)!) : undefined
  refuseUnsupported(module, membersOf(last))
  const resolved = origin.scope === 'computed' ? undefined : resolveRequest(module, request)
  const hasMarkup = resolved?.messages.some(({ tags, hasRawMarkup }) => tags.size || hasRawMarkup)

  const escapes = run.survey.settings.escapesValues && !turnsEscapingOff(options.values)
  if (escapes && hasTextValues(options) && (hasMarkup || mayBeHtml(source, tree, call))) {
    throw new Unsafe(
      'may become HTML, for which i18next escapes its values and funlens does not. Use t.rich, or escape them.',
    )
  }
  const { callee, typeParameters } = call
  const replaceCallee = (code: string): void => {
    module.release(callee, ...(typeParameters ? [typeParameters] : []))
    module.replace({ start: startOf(callee), end: endOf(typeParameters ?? callee) }, code)
  }

  const hasTags = resolved?.messages.some(({ tags }) => tags.size)
  const values =
    resolved && !hasTags ? planValues(module, resolved.signature, options, false) : undefined
  const dropped = [...(values?.unused ?? []), ...(fallback ? [fallback as Node] : [])]
  const isKept =
    values?.keepsNames && !fallback && (options.values.size > 0 || call.arguments.length === 1)
  const tail = { start: endOf(call.arguments[0]!), end: endOf(call.arguments.at(-1)!) }
  const isLossless =
    isKept || (!module.hasComments(tail) && dropped.every((one) => isDisposable(module, one)))
  if (!resolved || !values || !isLossless) {
    assertLookupServes(module, scope, options)
    const isNew = !resolved || resolved.messages.some(({ newText }) => newText)
    if (isNew && [...options.values.keys()].some((name) => name.startsWith('defaultValue_'))) {
      throw new Unsafe(
        'has default texts for plurals, which need a message. Add it to the catalogue.',
      )
    }
    return { kind: 'lookup', apply: () => replaceCallee(origin.lookup()) }
  }
  return {
    kind: 'typed',
    apply() {
      resolved.keyCode()
      const members = values.members()
      module.release(...dropped)
      if (isKept) values.fitInPlace()
      else module.replace(tail, members.length ? `, { ${members.join(', ')} }` : '')
      replaceCallee(origin.typed())
    },
  }
}

function planHanding(module: Module, use: Node, origin: Origin): Rewrite {
  const parent = module.tree.parentOf(use)!
  assertHandable(module, 'is handed on')
  assertLookupServes(module, origin.scope === 'computed' ? {} : origin.scope)
  if (parent.type === 'TSTypeQuery') {
    const apply = (): void => {
      module.release(use)
      module.replace(parent, module.support('Lookup'))
    }
    return { kind: 'other', apply }
  }
  const isTarget = parent.type === 'AssignmentExpression' && parent.left === use
  if (isTarget || /^(ExportSpecifier|TSQualifiedName)$/.test(parent.type)) {
    throw new Unsafe('is exported or assigned to. Call it where it is declared.')
  }
  const isShorthand = parent.type === 'ObjectProperty' && parent.shorthand
  return {
    kind: 'handed',
    apply() {
      const code = origin.lookup()
      module.release(use)
      module.replace(use, isShorthand ? `${module.codeOf(use)}: ${code}` : code)
    },
  }
}

/** `originOf` may throw, for a `t` that cannot be had there. */
export function siteOfT(module: Module, use: Node, originOf: () => Origin): Site {
  const call = callOf(module.tree, use)
  return call
    ? decide(call, () => planCall(module, call, originOf()))
    : decide(use, () => planHanding(module, use, originOf()))
}
