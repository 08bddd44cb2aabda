import type { JSXElement, Node } from '@babel/types'
import { lastName } from '../../rewrite/components.js'
import { withoutCasts } from '../../rewrite/syntax-tree.js'
import type { KeyScope } from '../catalogue/keys.js'
import { membersOf, type Members } from '../syntax.js'
import type { Module } from './module.js'
import type { Request } from './request.js'
import { childrenOf, textOfChildren } from './trans-children.js'
import type { Elements } from './trans-tags.js'

/** An element's props by name. One that is only named, as `shouldUnescape` is, is its own value. */
export function propsOf({ openingElement: { attributes } }: JSXElement): Members {
  const named = attributes.flatMap((one): [string, Node][] => {
    if (one.type !== 'JSXAttribute') return []
    const value = one.value?.type === 'JSXExpressionContainer' ? one.value.expression : one.value
    return [[lastName(one.name) ?? '', value ?? one]]
  })
  return { values: new Map(named), isOpen: named.length < attributes.length }
}

function componentsOf(given: Node | undefined): Members {
  const node = given && withoutCasts(given)
  if (node?.type !== 'ArrayExpression') return membersOf(node)
  const isOpen = node.elements.some((one) => !one || one.type === 'SpreadElement')
  return { values: new Map(node.elements.map((one, at) => [String(at), one!])), isOpen }
}

/** What a `<Trans>` asks for, if its key is not the one thing that only running it would tell. */
export function readTrans(
  module: Module,
  element: JSXElement,
  scope: KeyScope,
): { request: Request; elements: Elements | undefined } | undefined {
  const { values: props, isOpen } = propsOf(element)
  const children = childrenOf(element)
  const inChildren = new Map<string, Node>()
  const text = textOfChildren(children, module.run.survey.settings.basicTags, inChildren)
  const [only, other] = children
  const isKey = text === undefined && !other && only?.type !== 'JSXElement'
  const key = props.get('i18nKey') ?? (isKey ? only : text === '' ? props.get('defaults') : text)
  if (!key || isOpen) return undefined

  const [tOptions, values] = [membersOf(props.get('tOptions')), membersOf(props.get('values'))]
  const direct = [...props].filter(([name]) => /^(ns|count|context)$/.test(name))
  const options = {
    values: new Map([...tOptions.values, ...inChildren, ...direct, ...values.values]),
    isOpen: tOptions.isOpen || values.isOpen,
  }
  // Children that are computed are a default text that only the running `Message` can write.
  const written = text === undefined && key !== only ? element : text
  const components = componentsOf(props.get('components'))
  const isKnown = !components.isOpen && (text !== undefined || key === only)
  return {
    request: { key, scope, options, fallback: props.get('defaults') ?? (written || undefined) },
    elements: isKnown
      ? { components: components.values, children: key === only ? [] : children }
      : undefined,
  }
}
