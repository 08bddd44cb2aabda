/** Reads the children of a `<Trans>` as react-i18next does when it runs. */
import { react, type JSXElement, type Node } from '@babel/types'
import { attributeOf } from '../../rewrite/attribute-of.js'
import { withoutCasts } from '../../rewrite/syntax-tree.js'
import { membersOf, stringOf } from '../syntax.js'

/** The children that React gets: text is trimmed, and comments are gone. */
export function childrenOf(element: JSXElement): Node[] {
  return react.buildChildren(element)
}

export const intrinsicName = ({ openingElement: { name } }: JSXElement): string | undefined =>
  name.type === 'JSXIdentifier' && /^[a-z]/.test(name.name) ? name.name : undefined

/**
 * The message that children spell, with each `{{ name }}` among them put into `values`. There is
 * none if a child is computed.
 */
export function textOfChildren(
  children: Node[],
  basicTags: string[],
  values: Map<string, Node>,
): string | undefined {
  const texts = children.map((child, index): string | undefined => {
    if (child.type === 'JSXElement') {
      const { attributes } = child.openingElement
      if (attributeOf(child, 'i18nIsDynamicList') || attributeOf(child, 'children'))
        return undefined
      const own = childrenOf(child)
      const hasProps = attributes.some((one) => one !== attributeOf(child, 'key'))
      const basic = basicTags.find((name) => name === intrinsicName(child) && !hasProps)
      const inner = textOfChildren(own, basicTags, values)
      if (basic && !own.length) return `<${basic}/>`
      return inner === undefined ? inner : `<${basic ?? index}>${inner}</${basic ?? index}>`
    }
    if (withoutCasts(child).type !== 'ObjectExpression') return stringOf(child)
    const members = membersOf(child)
    const [[name, value] = [], other] = members.values
    if (members.isOpen || !name || other) return undefined
    values.set(name, value!)
    return `{{${name}}}`
  })
  return texts.includes(undefined) ? undefined : texts.join('')
}
