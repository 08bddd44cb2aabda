import { GROUP } from '../../../lib/i18n/dictionary.js'
import { CliError } from '../../errors.js'
import { applySplices, type Splice } from '../../files/splice.js'
import { parseJsonTree, walkMembers, type JsonNode } from './json-tree.js'

/** How a catalogue is laid out. */
export interface Layout {
  nested: boolean
  indent: string
}

/** Members to add to one object: messages, and new groups of them. */
type Additions = Map<string, string | Additions>

/** What a file shows of its layout, with `fallback` for what it does not. */
function layoutOfTree(text: string, root: JsonNode, fallback: Layout): Layout {
  const members = root.children ?? []
  const hasDottedKeys = members.some(({ name }) => GROUP.test(name))
  return {
    nested: members.some(({ children }) => children) || (fallback.nested && !hasDottedKeys),
    indent: /^[ \t]+(?=")/m.exec(text)?.[0] ?? fallback.indent,
  }
}

export function layoutOf(text: string, file: string, fallback: Layout): Layout {
  return layoutOfTree(text, parseJsonTree(text, file), fallback)
}

/** Decides which object each new key goes in, and under what names. */
function placeAdditions(
  messages: Map<string, string>,
  groups: Map<string, JsonNode>,
  isMessage: (key: string) => boolean,
  nested: boolean,
): Map<JsonNode, Additions> {
  const placed = new Map<JsonNode, Additions>()
  const additionsOf = (group: JsonNode): Additions =>
    placed.get(group) ?? placed.set(group, new Map()).get(group)!

  for (const [key, text] of messages) {
    let additions = additionsOf(groups.get('')!)
    let start = 0
    for (let name; nested && (name = GROUP.exec(key.slice(start))?.[1]);) {
      const prefix = key.slice(0, start + name.length)
      const isLast = !key.includes('.', prefix.length + 1)
      // A name cannot be a message and a group at once, so the rest of the key stays in one piece.
      if (isMessage(prefix) || (isLast && groups.has(`${key}.`))) break
      const group = groups.get(`${prefix}.`)
      if (!group && !additions.has(name)) additions.set(name, new Map())
      additions = group ? additionsOf(group) : (additions.get(name) as Additions)
      start = prefix.length + 1
    }
    additions.set(key.slice(start), text)
  }
  return placed
}

/** `margin` starts each of the member's lines; it is empty in an object that is on one line. */
function printMember(
  name: string,
  value: string | Additions,
  margin: string,
  step: string,
): string {
  if (typeof value === 'string') return `${JSON.stringify(name)}: ${JSON.stringify(value)}`
  const inner = margin && margin + step
  const members = [...value].map((member) => (inner || ' ') + printMember(...member, inner, step))
  return `${JSON.stringify(name)}: {${members.join(',')}${margin || ' '}}`
}

type Order = (a: string, b: string) => number
const ORDERS: Order[] = [(a, b) => (a < b ? -1 : a > b ? 1 : 0), new Intl.Collator('en').compare]

/** The alphabetical order that the members are in. A few can be so by chance, and have none. */
function orderOf(members: JsonNode[]): Order | undefined {
  if (members.length < 4) return undefined
  return ORDERS.find((order) =>
    members.every((m, i) => !i || order(members[i - 1]!.name, m.name) < 0),
  )
}

/** The line break and indentation before an offset, if only they precede it on its line. */
function marginAt(text: string, offset: number): string | undefined {
  return /\r?\n[ \t]*$/.exec(text.slice(Math.max(0, offset - 400), offset))?.[0]
}

function insertions(text: string, group: JsonNode, additions: Additions, step: string): Splice[] {
  const members = group.children ?? []
  const last = members.at(-1)
  const outer = marginAt(text, group.start) ?? '\n'
  const margin = last ? (marginAt(text, last.start) ?? '') : outer + step
  const space = margin || ' '
  const order = orderOf(members)
  const edits: Splice[] = []
  const appended: string[] = []

  let next = 0
  const added = order ? [...additions].sort(([a], [b]) => order(a, b)) : [...additions]
  for (const [name, value] of added) {
    while (order && next < members.length && order(members[next]!.name, name) < 0) next++
    const member = printMember(name, value, margin, step)
    const start = order && members[next]?.start
    if (start) edits.push({ start, end: start, text: `${member},${space}` })
    else appended.push(space + member)
  }
  if (!appended.length) return edits

  if (!last) {
    const start = group.valueStart + 1
    const inside = text.slice(start, group.end - 1).trimEnd()
    return [{ start, end: group.end - 1, text: inside + appended.join(',') + outer }]
  }
  // A comma and a comment on the last member's line stay with that member.
  const [comment, comma = ''] = /^[ \t]*(,)?[ \t]*\/\/[^\r\n]*|^/.exec(
    text.slice(last.end, group.end),
  )!

  const addition = `${comma ? '' : ','}${comment}${appended.join(',')}${comma}`
  return [...edits, { start: last.end, end: last.end + comment.length, text: addition }]
}

/**
 * Sets messages in a catalogue's text, and leaves every other character as it is. A new key is
 * nested if the file is, and goes last, or in its place if its neighbours are in alphabetical order.
 */
export function setMessages(
  text: string,
  file: string,
  messages: ReadonlyMap<string, string>,
  fallback: Layout,
): string {
  const root = parseJsonTree(text, file)
  const { nested, indent } = layoutOfTree(text, root, fallback)
  const groups = new Map([['', root]])
  const leaves = new Map<string, JsonNode>()
  walkMembers(root, (node, key) => {
    const isGroup = node.children !== undefined && !node.isList
    if (isGroup) groups.set(`${key}.`, node)
    else leaves.set(key, node)
    return isGroup
  })

  const replacements: Splice[] = []
  const fresh = new Map<string, string>()
  for (const [key, message] of messages) {
    const leaf = leaves.get(key)
    if (!leaf) fresh.set(key, message)
    else if (leaf.value !== message) {
      replacements.push({ start: leaf.valueStart, end: leaf.end, text: JSON.stringify(message) })
    }
  }

  const isMessage = (key: string): boolean => leaves.has(key) || fresh.has(key)
  const placed = [...placeAdditions(fresh, groups, isMessage, nested)]
  const edits = placed.flatMap(([group, additions]) => {
    const taken = group.children?.find(({ name }) => additions.has(name))
    if (!taken) return insertions(text, group, additions, indent)
    throw new CliError(
      `${file}:${taken.line} has a group named "${taken.name}", so no message can have that name.`,
    )
  })

  return applySplices(text, [...replacements, ...edits]).text
}
