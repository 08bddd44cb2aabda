import { cloneElement, createElement, Fragment, isValidElement } from 'react'
import type { ElementType, ReactElement, ReactNode } from 'react'
import { useTranslator } from '../index.ts'
import { lookup, type Lookup } from './lookup.ts'

export interface MessageProps {
  /** Any other prop is given to the `parent`. */
  [prop: string]: unknown
  i18nKey?: unknown
  /** The default text, which is the key too if there is no `i18nKey`. */
  children?: unknown
  defaults?: string
  components?: object
  values?: object
  tOptions?: object
  parent?: ElementType | string | null
  t?: Lookup
}

type Element = ReactElement<{ children?: unknown }>

interface Tag {
  name: string
  attributes: Record<string, string>
  parts: (Tag | string)[]
}

/** The tags that need no component. */
const BASIC: string[] = '__basicTags__'
const TAG = /<(\/?)([\w-]+)((?:\s+[\w-]+=(?:"[^"]*"|'[^']*'))*)\s*(\/?)>/g

// A value is never markup, so noncharacters stand in for these while a message is parsed.
const MARKUP = `<>"'`
const hide = (text: string) =>
  text.replace(/[<>"']/g, (char) => String.fromCharCode(0xfdd0 + MARKUP.indexOf(char)))
const unhide = (text: string) =>
  text.replace(/[\ufdd0-\ufdd3]/g, (char) => MARKUP.charAt(char.charCodeAt(0) - 0xfdd0))

const isElement = (node: unknown): node is Element => isValidElement(node)
const listOf = (nodes: unknown): unknown[] => (Array.isArray(nodes) ? nodes : [nodes])

/** Writes children as a message, and puts each `{{ name }}` among them into `values`. */
function textOf(children: unknown, values: object): string {
  const write = (child: unknown, index: number) => {
    if (typeof child === 'string') return child
    if (isElement(child)) {
      const { children: inner, ...props } = child.props
      const isBasic = BASIC.includes(child.type as string) && !Object.keys(props).length
      const name = isBasic ? (child.type as string) : index
      return isBasic && !inner ? `<${name}/>` : `<${name}>${textOf(inner, values)}</${name}>`
    }
    const names = child && typeof child === 'object' ? Object.keys(child) : []
    if (names.length !== 1 || Array.isArray(child)) return ''
    Object.assign(values, child)
    return `{{${names.join()}}}`
  }
  return listOf(children).map(write).join('')
}

function attributesOf(list: string): Tag['attributes'] {
  const pairs = Array.from(list.matchAll(/([\w-]+)=(["'])(.*?)\2/g))
  return Object.fromEntries(pairs.map(([, name = '', , value = '']) => [name, unhide(value)]))
}

function parse(text: string, isKnown: (name: string) => boolean): Tag['parts'] {
  const root: Tag = { name: '', attributes: {}, parts: [] }
  const open = [root]
  const add = (part: Tag | string) => part && open[0]?.parts.push(part)
  let position = 0
  Array.from(text.matchAll(TAG)).forEach((match) => {
    const [whole = '', closes, name = '', list = '', ends] = match
    if (!isKnown(name)) return
    add(text.slice(position, match.index))
    position = Number(match.index) + whole.length
    if (closes) {
      open.splice(0, open.findIndex((tag) => tag.name === name) + 1)
      return
    }
    const tag: Tag = { name, attributes: attributesOf(list), parts: [] }
    add(tag)
    if (!ends && name !== 'br') open.unshift(tag)
  })
  add(text.slice(position))
  return root.parts
}

/** A numbered tag is the element at that place among `siblings`, and a named one is in `named`. */
function render(parts: Tag['parts'], siblings: unknown[], named: Record<string, unknown>) {
  return parts.map((part, key): ReactNode => {
    if (typeof part === 'string') return unhide(part)
    const { name, attributes } = part
    const element = siblings[Number(name)] ?? named[name]
    if (!isElement(element)) {
      const inner = render(part.parts, siblings, named)
      return createElement(BASIC.includes(name) ? name : Fragment, { key }, ...inner)
    }
    const own = listOf(element.props.children)
    const inner = render(part.parts, own, named)
    const keepsOwn = !inner.length && (element === named[name] || own.every(isElement))
    const props = { ...attributes, ...element.props, key }
    return cloneElement(element, keepsOwn ? props : { ...props, children: undefined }, ...inner)
  })
}

/**
 * Shows a message with elements in it where `t.rich` cannot: in a class component, or for a key
 * that is known only at run time. It takes the props of react-i18next's `Trans`.
 *
 * @example
 * <Message i18nKey={notice.key} components={{ link: <a href="/help" /> }} />
 */
export function Message(props: MessageProps) {
  const { i18nKey, children, defaults, components, values, tOptions, ...others } = props
  const { ns, count, context, parent, t: given, ...parentProps } = others
  const current = lookup(useTranslator().t)
  const inChildren = {}
  const written = textOf(children, inChildren)
  const defaultValue = defaults || written || undefined

  const text = (given ?? current)(i18nKey || written || defaults, {
    ...(defaultValue && { defaultValue }),
    ...tOptions,
    ...inChildren,
    ...(ns !== undefined && { ns }),
    ...(count !== undefined && { count }),
    ...(context !== undefined && { context }),
    ...values,
    interpolation: { escapeValue: true, escape: hide },
  })
  const named: Record<string, unknown> = { ...components }
  const isNumbered = Object.keys(named).some((name) => /^\d+$/.test(name))
  const parts = parse(
    text,
    (name) => /^\d+$/.test(name) || BASIC.includes(name) || Object.keys(named).includes(name),
  )
  const nodes = render(parts, isNumbered ? [] : listOf(children), named)
  return createElement(parent ?? Fragment, parent ? parentProps : null, ...nodes)
}
