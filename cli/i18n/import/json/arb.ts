/** Flutter's ARB: ICU messages, each with an `@key` that describes it. */
import type { JsonNode } from '../../catalogue/json-tree.js'
import type { Note } from '../findings.js'
import { childOf, textsOf } from './descriptors.js'

export function isArb(root: JsonNode, file: string): boolean {
  const names = new Set(root.children!.map(({ name }) => name))
  const describes = ({ name, children }: JsonNode): boolean =>
    name.startsWith('@') && Boolean(children) && names.has(name.slice(1))
  return /\.arb$/i.test(file) || names.has('@@locale') || root.children!.some(describes)
}

/** Flutter shows an apostrophe as it is, unless the app has turned `use-escaping` on. */
export function escapeApostrophes(text: string): string {
  return text.replace(/'+(?=[{}<>#])|'{2,}/g, (run) => run + run)
}

/** Flutter formats a value as its description says, which the message's text does not show. */
export function noteFormats(description: JsonNode | undefined, note: Note): void {
  for (const placeholder of childOf(description, 'placeholders')?.children ?? []) {
    const [format] = textsOf(childOf(placeholder, 'format'))
    if (!format) continue
    const advice = 'Write its style into the message, or pass it already formatted.'
    note('format', `has the format "${format}" for {${placeholder.name}}. ${advice}`)
  }
}
