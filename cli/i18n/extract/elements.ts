/** What part an element plays in text, by its name and its attributes. */
import type { JSXElement, Node } from '@babel/types'
import { attributeOf } from '../rewrite/attribute-of.js'
import { lastName } from '../rewrite/components.js'
import type { Module } from './expressions.js'

export const nameOf = ({ openingElement }: JSXElement): string =>
  lastName(openingElement.name) ?? ''

/** An element of HTML or SVG. `motion.div` renders one, and takes its attributes. */
export const isHost = (element: JSXElement): boolean => /^[a-z]/.test(nameOf(element))

/** An attribute's value, if that is written as a string. */
export function stringOf(element: JSXElement, name: string): string | undefined {
  const given = attributeOf(element, name)?.value
  const value = given?.type === 'JSXExpressionContainer' ? given.expression : given
  return value?.type === 'StringLiteral' ? value.value : undefined
}

const HOLDS_CODE =
  /^(code|pre|kbd|samp|var|tt|style|script|math|Pre|Kbd|Script|Style|(Inline)?Code(Block)?|\w*(SyntaxHighlighter|Shortcut)|Icon|Trans|Plural|FormattedMessage)$/
/** In an icon font, a word is the name of a picture. */
const UNTRANSLATED_CLASS = /\b(notranslate|material-(icons|symbols))/

/** Whether the text inside is code, an icon's name, or another library's message. */
export function holdsCode(element: JSXElement): boolean {
  const as = stringOf(element, 'as') ?? stringOf(element, 'component') ?? ''
  return [nameOf(element), as].some((name) => HOLDS_CODE.test(name))
}

/** What an element says of translating itself and all inside it, if it says anything. */
export function translates(element: JSXElement): boolean | undefined {
  const translate = stringOf(element, 'translate')
  if (translate !== undefined) return translate !== 'no'
  if (UNTRANSLATED_CLASS.test(stringOf(element, 'className') ?? '')) return false
  // A language's name in a picker is written in that language, whatever the page is in.
  const isForeign =
    stringOf(element, 'lang') && /^(option|a|span|i|q|button)$/.test(nameOf(element))
  return isForeign ? false : undefined
}

const INLINE_HOST =
  /^(a|abbr|b|bd[io]|br|button|cite|code|data|del|dfn|em|i|img|input|ins|kbd|label|mark|math|output|q|s|samp|select|small|span|strong|su[bp]|svg|time|tspan|tt|u|var|wbr)$/
const BLOCK_COMPONENT =
  /(Title|Description|Content|Header|Heading|Footer|Body|Item|Menu|List|Card|Dialog|Modal|Grid|Stack|Row|Table|Section|Divider|Separator|Paragraph|Shortcut|^View)$/

export function isInline(element: JSXElement): boolean {
  return isHost(element)
    ? INLINE_HOST.test(nameOf(element))
    : !BLOCK_COMPONENT.test(nameOf(element))
}

const DECORATION =
  /^(svg|img|w?br|input|select|i)$|Icon|Spinner|Loader|Logo|Image|Avatar|Checkbox|Radio|Switch|Input/

/** An icon or a control, which stands beside a label and is no word of it. */
export function isDecoration({ tree }: Module, element: JSXElement): boolean {
  const name = nameOf(element)
  if (DECORATION.test(name)) return name !== 'i' || !element.children.length
  const declaration = tree.declarationOf(name, element)
  const from = declaration && tree.ancestorsOf(declaration)[1]
  return (
    from?.type === 'ImportDeclaration' && /icon|lucide|feather|svg|assets/i.test(from.source.value)
  )
}

/** Whether a parent takes its text as one string, so that no element can stand in for that. */
export function takesOnlyText({ source, types }: Module, parent: Node): boolean {
  if (parent.type !== 'JSXElement') return false
  if (isHost(parent)) return /^(option|title|textarea)$/.test(nameOf(parent))
  return types.childrenOf(source, parent) === 'strings'
}
