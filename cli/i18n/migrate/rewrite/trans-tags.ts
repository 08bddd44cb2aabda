/** Makes the functions that `t.rich` takes for tags, of the elements that `<Trans>` would clone. */
import type { JSXElement, Node } from '@babel/types'
import { endOf, isTypeScript, startOf } from '../../../code/parse.js'
import { attributeOf } from '../../rewrite/attribute-of.js'
import type { Message, TagUse } from '../catalogue/messages.js'
import { takesChildren } from '../types.js'
import type { Module } from './module.js'
import { childrenOf, intrinsicName } from './trans-children.js'
import { memberCode } from './values.js'

const VOID_ELEMENT = /^(area|br|col|embed|hr|img|input|source|track|wbr)$/

export interface Tag {
  /** The code of the member, such as `link: (text) => <a>{text}</a>`. */
  member(): string
  /** The parts of the old code that it keeps. */
  kept: Node[]
}

/** An element's opening tag with no `key`, which `t.rich` gives it, and with no closing bracket. */
function openingOf(module: Module, element: JSXElement): string {
  const { name, attributes, typeParameters } = element.openingElement
  const key = attributeOf(element, 'key')
  const start = startOf(element)
  const ends = [typeParameters ?? name, ...attributes].map(endOf)
  const end = ends.at(-1)!
  if (!key || key.type !== 'JSXAttribute' || key.value?.type !== 'StringLiteral')
    return module.codeOf({ start, end })
  const before = ends[attributes.indexOf(key)]!
  return module.codeOf({ start, end: before }) + module.codeOf({ start: endOf(key), end })
}

function elementTag(
  module: Module,
  name: string,
  use: TagUse,
  element: JSXElement,
  isComponent: boolean,
): Tag | undefined {
  const { source, scope } = module
  const { openingElement } = element
  const own = childrenOf(element)
  const tagName = module.source.text.slice(startOf(openingElement.name), endOf(openingElement.name))
  const member = (code: string): string => memberCode(module, name, code)

  if (!use.hasContent) {
    // react-i18next's versions agree on an empty tag only where there is no text for it to keep.
    const isPlain =
      own.every(({ type }) => type === 'JSXElement') && (own.length !== 1 || isComponent)
    const code = (): string =>
      own.length ? module.codeOf(element) : `${openingOf(module, element)} />`
    return isPlain ? { kept: [element], member: () => member(`() => ${code()}`) } : undefined
  }
  const intrinsic = intrinsicName(element)
  const takesText = intrinsic
    ? !VOID_ELEMENT.test(intrinsic)
    : !isTypeScript(source.path) || takesChildren(module, element)
  const hasOwnContent =
    attributeOf(element, 'children') ?? attributeOf(element, 'dangerouslySetInnerHTML')
  if (!takesText || hasOwnContent || (use.isEmpty && own.length)) return undefined
  return {
    kept: [openingElement],
    member() {
      const text = scope.freeName(['text', 'content'], openingElement)
      return member(`(${text}) => ${openingOf(module, element)}>{${text}}</${tagName}>`)
    },
  }
}

export interface Elements {
  /** By number or by name, as `components` has them. */
  components: Map<string, Node>
  children: Node[]
}

/** One function for each tag of the messages. There are none if any needs the running `Message`. */
export function planTags(
  module: Module,
  messages: Message[],
  { components, children }: Elements,
): Tag[] | undefined {
  const uses = new Map<string, TagUse>()
  for (const [name, use] of messages.flatMap(({ tags }) => [...tags])) {
    const { isEmpty, hasContent, isNested } = uses.get(name) ?? use
    uses.set(name, {
      isEmpty: isEmpty || use.isEmpty,
      hasContent: hasContent || use.hasContent,
      isNested: isNested || use.isNested,
    })
  }
  const isNumbered = [...components.keys()].some((name) => /^\d+$/.test(name))

  const tags = [...uses].map(([name, use]): Tag | undefined => {
    const number = /^tag(\d+)$/.exec(name)?.[1]
    const written = number ?? (components.has(name) ? name : name.replace(/Tag$/, ''))
    // Inside another tag, a number counts the children of that tag's element.
    if (number && use.isNested) return undefined
    const component = components.get(written)
    const element = component ?? (number && !isNumbered ? children[Number(number)] : undefined)
    if (element?.type === 'JSXElement')
      return elementTag(module, name, use, element, element === component)
    if (component || element?.type === 'JSXFragment') return undefined

    const member = (code: string): Tag => ({
      kept: [],
      member: () => memberCode(module, name, code),
    })
    if (number) return member('(text) => text')
    if (!module.run.survey.settings.basicTags.includes(written)) return undefined
    if (!use.hasContent) return member(`() => <${written} />`)
    return VOID_ELEMENT.test(written)
      ? undefined
      : member(`(text) => <${written}>{text}</${written}>`)
  })
  return tags.includes(undefined) ? undefined : (tags as Tag[])
}
