/** The variants of inlang's message format, which Paraglide reads. */
import type { JsonNode } from '../../catalogue/json-tree.js'
import { Unconvertible, type Note } from '../findings.js'
import { tokenize } from '../placeholders/syntaxes.js'
import { argumentName, type Choice, type Piece } from '../print-icu.js'
import { childOf, textsOf } from './descriptors.js'

/** The object with the `match`, which is the node or its only item. */
export function variantsOf(node: JsonNode): JsonNode | undefined {
  const holder = node.isList && node.children!.length === 1 ? node.children![0]! : node
  const isOwn = ({ name }: JsonNode): boolean => /^(declarations|selectors|match)$/.test(name)
  const isDeclared = node.isList || holder.children?.length !== 1
  return isDeclared && childOf(holder, 'match')?.children && holder.children!.every(isOwn)
    ? holder
    : undefined
}

type Selector = Pick<Choice, 'name' | 'type'>

function readDeclarations(holder: JsonNode): Map<string, Selector> {
  const locals = new Map<string, Selector>()
  for (const declaration of textsOf(childOf(holder, 'declarations'))) {
    if (/^input \w+$/.test(declaration.trim())) continue
    const [, local, name = '', ordinal] =
      /^local (\w+) *= *(\w+) *: *plural( +type=ordinal)?$/.exec(declaration.trim()) ?? []
    if (!local) throw new Unconvertible(`has Paraglide's "${declaration}", which ICU lacks.`)
    locals.set(local, { name, type: ordinal ? 'selectordinal' : 'plural' })
  }
  return locals
}

export function parseVariants(holder: JsonNode, note: Note): Piece[] {
  const locals = readDeclarations(holder)
  const variants = childOf(holder, 'match')!.children!.map((node) => ({
    keys: new Map(
      node.name
        .split(',')
        .map((pair) => pair.split('=').map((part) => part.trim()) as [string, string]),
    ),
    text: textsOf(node).join(''),
  }))
  const listed = textsOf(childOf(holder, 'selectors'))
  const selectors = listed.length ? listed : [...(variants[0]?.keys.keys() ?? [])]
  if (selectors.length > 3) throw new Unconvertible('has more than 3 selectors.')

  function choose([selector, ...rest]: string[], among: typeof variants): Piece[] {
    if (!among.length)
      throw new Unconvertible("has Paraglide's variants, and none for some values.")
    if (selector === undefined) {
      return tokenize(among[0]!.text, ['brace']).map((token) =>
        typeof token === 'string' ? token : { code: `{${argumentName(token.name, note)}}` },
      )
    }
    const keyOf = ({ keys }: (typeof variants)[number]): string => keys.get(selector) ?? '*'
    const matching = (value: string): typeof variants =>
      among.filter((one) => [value, '*'].includes(keyOf(one)))
    const values = [...new Set(among.map(keyOf))].filter(
      (value) => value !== '*' && value !== 'other',
    )
    const others = matching('other')
    if (!others.length)
      note('plural', `has no variant for other values of ${selector}, so the last stands in.`)
    const cases = values.map((value): Choice['cases'][number] => [
      value,
      choose(rest, matching(value)),
    ])
    cases.push(['other', others.length ? choose(rest, others) : cases.at(-1)![1]])
    return [{ ...(locals.get(selector) ?? { name: selector, type: 'select' }), cases }]
  }
  return choose(selectors, variants)
}
