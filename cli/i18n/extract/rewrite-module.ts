import { stringLiteral } from '../../code/literals.js'
import { endOf, startOf } from '../../code/parse.js'
import { insertion, type Range, type Splice } from '../../files/splice.js'
import type { TranslatorScope } from '../rewrite/translator-scope.js'
import type { Module } from './expressions.js'
import type { Text } from './find-text.js'
import type { Message } from './message.js'
import { isOwnValue, type Placement } from './placement.js'
import { callSplices } from './print-call.js'

/** A text that can be moved, with its message. */
export interface Move {
  text: Text
  message: Message
  placement: Exclude<Placement, { kind: 'left' }>
}

/** A range that gets a `<WithTranslator>` around it. */
interface Wrapper extends Range {
  /** The one text that is all of the range, unless that is an element. */
  text?: Text
  t: string
}

const contains = (outer: Range, inner: Range): boolean =>
  outer.start <= inner.start && inner.end <= outer.end

/** The outermost wrappers, whose `t` serves all the text inside them. */
function wrappersOf(scope: TranslatorScope, moves: Move[]): Wrapper[] {
  const wanted = moves.flatMap(({ text, placement }): Wrapper[] => {
    if (placement.kind !== 'wrapped') return []
    const { element } = placement
    const t = scope.freeName(['t', 'translate'], element ?? text.holder)
    return [element ? { start: startOf(element), end: endOf(element), t } : { ...text, text, t }]
  })
  const outermost: Wrapper[] = []
  for (const wrapper of wanted.sort((a, b) => a.start - b.start || b.end - a.end)) {
    const last = outermost.at(-1)
    if (!last || !contains(last, wrapper)) outermost.push(wrapper)
  }
  return outermost
}

function tagsOf(scope: TranslatorScope, { t }: Wrapper): [string, string] {
  const name = scope.importName('WithTranslator')
  return [`<${name}>{({ ${t === 't' ? t : `t: ${t}`} }) => `, `}</${name}>`]
}

/** Gives an `<option>` the value that its text gave it. A browser collapses the spaces in that. */
function optionValue({ source }: Module, { holder, place, parts }: Text): Splice[] {
  if (holder.type !== 'JSXElement' || place !== 'children' || !isOwnValue(holder)) return []
  const value = (parts as string[])
    .join('')
    .replace(/[ \t\r\n]+/g, ' ')
    .replace(/^ | $/g, '')
  const code = /["&]/.test(value) ? `{${stringLiteral(value, source.style.quote)}}` : `"${value}"`
  return [insertion(endOf(holder.openingElement.name), ` value=${code}`)]
}

/** A module's text with a call in place of each text that is moved. */
export function rewriteModule(
  module: Module,
  scope: TranslatorScope,
  moves: Move[],
  keyOf: (move: Move) => string,
): string {
  const wrappers = wrappersOf(scope, moves)
  const splices = moves.flatMap((move) => {
    const { text, message, placement } = move
    const wrapper =
      placement.kind === 'wrapped' ? wrappers.find((one) => contains(one, text)) : undefined
    const braces: [string, string] = text.place.endsWith('expression') ? ['', ''] : ['{', '}']
    const around = wrapper?.text === text ? tagsOf(scope, wrapper) : braces
    const t = wrapper?.t ?? scope.tAt(text.node)
    const call = { start: text.start, end: text.end, t, key: keyOf(move), message, around }
    return [...optionValue(module, text), ...callSplices(module.source, scope, call)]
  })
  for (const wrapper of wrappers.filter(({ text }) => !text)) {
    const [open, close] = tagsOf(scope, wrapper)
    splices.push(insertion(wrapper.start, open), insertion(wrapper.end, close))
  }
  return scope.finish(splices)
}
