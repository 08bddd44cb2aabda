import type { JSXAttribute, JSXElement } from '@babel/types'

/** The element's first attribute of this name. */
export function attributeOf(
  { openingElement }: JSXElement,
  name: string,
): JSXAttribute | undefined {
  return openingElement.attributes.find(
    (one): one is JSXAttribute => one.type === 'JSXAttribute' && one.name.name === name,
  )
}
