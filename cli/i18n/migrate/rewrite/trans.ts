import type { JSXElement, Node } from '@babel/types'
import { endOf, isTypeScript, startOf, walk } from '../../../code/parse.js'
import { indentAt } from '../../../files/splice.js'
import { lastName } from '../../rewrite/components.js'
import { Unsafe, type Rewrite } from '../site.js'
import { isCall, membersOf } from '../syntax.js'
import { unsupportedOption } from '../options.js'
import { takesChildren } from '../types.js'
import type { Module } from './module.js'
import { assertLookupServes, refuseUnsupported, resolveRequest, type Resolved } from './request.js'
import { assertHandable, type Origin } from './t-use.js'
import { childrenOf, intrinsicName } from './trans-children.js'
import { propsOf, readTrans } from './trans-props.js'
import { planTags } from './trans-tags.js'
import { isDisposable } from './unused.js'
import { planValues } from './values.js'

const PLAIN_PROP = /^(i18nKey|defaults|values|components|tOptions|count|context|ns|t)$/
const LONGEST_LINE = 100

/** Whether a hook's `t` is at hand, and is read anew at each render. A memo or a state keeps it. */
function canUseHook({ scope, tree }: Module, node: Node): boolean {
  const keepsResult = (one: Node): boolean =>
    isCall(one) && /^use[A-Z]/.test(lastName(one.callee) ?? '')
  return scope.accessAt(node).kind === 'declared' && !tree.ancestorsOf(node).some(keepsResult)
}

/** What goes around the call. Text will do as a child, and elsewhere an element is expected. */
function wrappingOf(module: Module, element: JSXElement): [string, string] {
  const { tree, source } = module
  const ancestors = tree.ancestorsOf(element)
  const isBranch = (node: Node): boolean =>
    /^(Conditional|Logical)Expression$|^JSXExpressionContainer$/.test(node.type)
  const holder = ancestors.find((node) => !isBranch(node))!
  const isChild = holder === ancestors[0]
  const mayWantElement =
    holder.type === 'JSXElement' &&
    !intrinsicName(holder) &&
    (isTypeScript(source.path) ? !takesChildren(module, holder) : childrenOf(holder).length === 1)
  if (holder.type === 'JSXFragment' || (holder.type === 'JSXElement' && !mayWantElement)) {
    return isChild ? ['{', '}'] : ['', '']
  }
  return holder.type === 'JSXAttribute' && isChild ? ['{<>{', '}</>}'] : ['<>{', '}</>']
}

/** The outermost expressions of an element that hold none of the kept code. */
function droppedParts(element: JSXElement, kept: Node[]): Node[] {
  const holds = (outer: Node, inner: Node): boolean =>
    startOf(outer) <= startOf(inner) && endOf(inner) <= endOf(outer)
  const dropped: Node[] = []
  walk(element, (node) => {
    if (kept.some((one) => holds(one, node))) return false
    if (node === element || node === element.openingElement || kept.some((one) => holds(node, one)))
      return true
    if (node !== element.openingElement.name) dropped.push(node)
    return false
  })
  return dropped
}

function printCall(module: Module, element: JSXElement, head: string, members: string[]): string {
  const { text, style } = module.source
  const inline = members.length ? `${head}, { ${members.join(', ')} })` : `${head})`
  const fits = element.loc!.start.column + inline.length <= LONGEST_LINE && !inline.includes('\n')
  if (fits || !members.length) return inline
  const indent = indentAt(text, startOf(element))
  return `${head}, {\n${members.map((member) => `${indent}${style.indent}${member},\n`).join('')}${indent}})`
}

function planTyped(
  module: Module,
  element: JSXElement,
  { request, elements }: NonNullable<ReturnType<typeof readTrans>>,
  resolved: Resolved,
  tAt: () => string,
): Rewrite | undefined {
  const { values: props } = propsOf(element)
  const isPlain = [...props.keys()].every((name) => PLAIN_PROP.test(name))
  if (!elements || !isPlain || module.hasComments(element) || !canUseHook(module, element))
    return undefined
  if (resolved.messages.some(({ hasRawMarkup }) => hasRawMarkup)) return undefined
  const tags = planTags(module, resolved.messages, elements)
  const values = tags && planValues(module, resolved.signature, request.options, tags.length > 0)
  if (!tags || !values) return undefined

  const given = [...request.options.values.values()].filter((node) => !values.unused.includes(node))
  const key = typeof request.key === 'string' ? [] : [request.key]
  const t = props.has('t') ? [props.get('t')!] : []
  const dropped = droppedParts(element, [
    ...key,
    ...t,
    ...given,
    ...tags.flatMap(({ kept }) => kept),
  ])
  if (!dropped.every((node) => isDisposable(module, node))) return undefined
  const [before, after] = wrappingOf(module, element)
  return {
    kind: 'typed',
    apply() {
      const members = [...values.members(), ...tags.map((tag) => tag.member())]
      // An attribute's string is not JavaScript: a backslash in it is a backslash.
      const [node] = key
      if (node?.type === 'StringLiteral') module.replace(node, module.quote(node.value))
      const head = `${tAt()}${tags.length ? '.rich' : ''}(${resolved.keyCode()}`
      module.release(element.openingElement.name, ...dropped)
      module.replace(element, before + printCall(module, element, head, members) + after)
    },
  }
}

/** `origin` is that of the hook whose `t` the element is given, if it is given one. */
export function planTrans(
  module: Module,
  element: JSXElement,
  tAt: () => string,
  origin: Origin | undefined,
): Rewrite {
  const { values: props } = propsOf(element)
  const setting = module.run.survey.settings.obstacles.trans
  if (setting)
    throw new Unsafe(`depends on i18next's setting ${setting}, which funlens does not have.`)
  const prop =
    ['i18n', 'shouldUnescape'].find((name) => props.has(name)) ??
    unsupportedOption(membersOf(props.get('tOptions')).values)
  if (prop) throw new Unsafe(`uses ${prop}, which funlens does not have.`)
  if (/i18nIsDynamicList|\bformat:/.test(module.codeOf(element))) {
    throw new Unsafe(
      'has a dynamic list or a format among its children. Use t.rich, and pass that as a value.',
    )
  }

  const t = props.get('t')
  const scope = origin && origin.scope !== 'computed' ? origin.scope : {}
  const read = t && !origin ? undefined : readTrans(module, element, scope)
  if (read) refuseUnsupported(module, read.request.options)
  const resolved = read && resolveRequest(module, read.request)
  const entity = resolved?.messages.find((message) => message.entity)?.entity
  if (entity) {
    throw new Unsafe(
      `shows a message with ${entity}, which react-i18next may decode and funlens does not. Write the character itself, in every language.`,
    )
  }
  const typed =
    resolved && planTyped(module, element, read, resolved, origin ? () => origin.typed() : tAt)
  if (typed) return typed

  assertLookupServes(module, scope, { values: props, isOpen: false })
  if (t && !origin) assertHandable(module, 'is given a t from elsewhere')
  return {
    kind: 'lookup',
    apply() {
      const { openingElement, closingElement } = element
      if (origin) module.replace(t!, origin.lookup())
      module.release(openingElement.name)
      for (const tag of [openingElement, closingElement ?? []].flat())
        module.replace(tag.name, module.support('Message'))
    },
  }
}
