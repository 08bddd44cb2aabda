import jsonc from 'jsonc-parser'
import { GROUP } from '../../../lib/i18n/dictionary.js'
import { applySplices, deletion, lineStart, type Splice } from '../../files/splice.js'
import { parseJsonTree, type JsonNode } from './json-tree.js'
import { layoutOf, setMessages, type Layout } from './set-messages.js'

/** The range of the first token at or after an offset, past spaces and comments. */
function tokenAt(text: string, offset: number): { start: number; end: number } {
  const scanner = jsonc.createScanner(text, true)
  scanner.setPosition(offset)
  scanner.scan()
  return { start: scanner.getTokenOffset(), end: scanner.getPosition() }
}

function commaAfter(text: string, { end }: JsonNode): Splice[] {
  const { start } = tokenAt(text, end)
  return text[start] === ',' ? [deletion(start, start + 1)] : []
}

/** Takes members out of one object, each with its comma and its line. Comments stay. */
function removals(text: string, members: JsonNode[], gone: Set<JsonNode>): Splice[] {
  const splices = [...gone].flatMap((node) => {
    const [rest, lineEnd] = /^[ \t]*,?[ \t]*(\r?\n)?/.exec(text.slice(node.end, node.end + 200))!
    const start = lineStart(text, node.start)
    const isAlone = lineEnd && !text.slice(start, node.start).trim()
    const end = node.end + rest.length - (isAlone ? 0 : (lineEnd?.length ?? 0))
    return [deletion(isAlone ? start : node.start, end), ...commaAfter(text, node)]
  })
  const last = members.at(-1)
  const lastKept = members.findLast((node) => !gone.has(node))
  const endsInComma = last && commaAfter(text, last).length > 0
  return lastKept && !endsInComma ? [...splices, ...commaAfter(text, lastKept)] : splices
}

function leafKeys(node: JsonNode, key: string): string[] {
  if (!node.children || node.isList) return [key]
  return node.children.flatMap((child) => leafKeys(child, `${key}.${child.name}`))
}

/** What a message or a group is to be called, if all that is in it goes to one place. */
function newKeyOf(
  node: JsonNode,
  key: string,
  renamed: ReadonlyMap<string, string>,
): string | undefined {
  const targets = leafKeys(node, key).map((leaf) => {
    const [to, rest] = [renamed.get(leaf), leaf.slice(key.length)]
    return to?.endsWith(rest) ? to.slice(0, to.length - rest.length) : undefined
  })
  return targets.every((target) => target === targets[0]) ? targets[0] : undefined
}

/**
 * Renames keys in a catalogue's text. A message or a group that stays in its object keeps its place
 * and changes only its name. Any other moves to where `setMessages` would add it.
 */
export function renameMessages(
  text: string,
  file: string,
  renamed: ReadonlyMap<string, string>,
  fallback: Layout,
): string {
  const layout = layoutOf(text, file, fallback)
  const moved = new Map<string, string>()

  /** The splices within a group, and whether they leave nothing in it. */
  function edit({ children = [] }: JsonNode, prefix: string): [Splice[], isEmptied: boolean] {
    const splices: Splice[] = []
    const gone = new Set<JsonNode>()
    const names = new Set(children.map(({ name }) => name))
    for (const node of children) {
      const key = prefix + node.name
      const to = newKeyOf(node, key, renamed)
      const name = to?.startsWith(prefix) ? to.slice(prefix.length) : ''
      const needsGroup = layout.nested && GROUP.test(name) && !GROUP.test(node.name)
      if (name && !names.has(name) && !needsGroup) {
        splices.push({ ...tokenAt(text, node.start), text: JSON.stringify(name) })
      } else if (node.children && !node.isList) {
        const [inner, isEmptied] = edit(node, `${key}.`)
        const rest = isEmptied && applySplices(text, inner).text.slice(node.valueStart)
        if (rest && /^\{\s*\}/.test(rest)) gone.add(node)
        else splices.push(...inner)
      } else if (to !== undefined && (typeof node.value === 'string' || node.value === null)) {
        moved.set(to, node.value ?? '')
        gone.add(node)
      }
    }
    if (!gone.size) return [splices, false]
    return [[...splices, ...removals(text, children, gone)], gone.size === children.length]
  }

  const [splices] = edit(parseJsonTree(text, file), '')
  return setMessages(applySplices(text, splices).text, file, moved, layout)
}
