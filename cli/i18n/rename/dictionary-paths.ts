/** Follows `d` from each translator through variables and patterns, and mends the paths read from it. */
import type { Identifier, Node, ObjectPattern } from '@babel/types'
import { isPlainKey, stringLiteral } from '../../code/literals.js'
import { endOf, startOf } from '../../code/parse.js'
import { insertion } from '../../files/splice.js'
import { lastName } from '../rewrite/components.js'
import { fixedText } from '../rewrite/strings.js'
import { isCast } from '../rewrite/syntax-tree.js'
import type { Edits } from './edits.js'
import { startsWith, type Path } from './renaming.js'

/** What an expression is in `d`: now, and once the code is edited. */
export interface Place {
  before: Path
  after: Path
}

export const ROOT: Place = { before: [], after: [] }

export function nameIn(node: Node): string | undefined {
  const name = 'key' in node ? node.key : 'property' in node ? node.property : undefined
  if (name?.type === 'NumericLiteral') return String(name.value)
  const isComputed = 'computed' in node && node.computed
  return name && (fixedText(name) ?? (isComputed ? undefined : lastName(name)))
}

export function printPath({ source }: Edits, path: Path): string {
  return path
    .map((name) => (isPlainKey(name) ? `.${name}` : `[${stringLiteral(name, source.style.quote)}]`))
    .join('')
}

/** The outermost expression that has the value of this one. */
export function outermost({ tree }: Edits, node: Node): Node {
  let outer = node
  for (let up; isCast((up = tree.parentOf(outer))) || up?.type === 'AwaitExpression';) outer = up
  return outer
}

/** Reads `.a.b` outwards from a group, for as long as `d` has those names. */
export function readPath(edits: Edits, root: Node, from: Path): { end: Node; path: Path } {
  const member = edits.tree.parentOf(outermost(edits, root))
  const isRead = member && 'object' in member && member.object === outermost(edits, root)
  const name = isRead ? nameIn(member) : undefined
  const isThere = name !== undefined && edits.renaming.at([...from, name]) !== undefined
  return isThere ? readPath(edits, member!, [...from, name]) : { end: root, path: from }
}

/** Mends the path that is read from an expression, and gives what that path then stands for. */
export function mendPath(edits: Edits, root: Node, place: Place): { end: Node; place?: Place } {
  const { end, path: before } = readPath(edits, root, place.before)
  edits.understood.add(end)
  if (end === root) return { end, place }
  const { path: after, key } = edits.renaming.destinationOf(before)
  if (after && startsWith(after, place.after)) {
    const [old, now] = [before.slice(place.before.length), after.slice(place.after.length)]
    const start = outermost(edits, root)
    const closing = /^[\s)]*(?<!\s)/.exec(edits.source.text.slice(endOf(start), endOf(end)))![0]
    const isOptional = edits.tree.parentOf(start)?.type === 'OptionalMemberExpression'
    const text = printPath(edits, now).replace(/^\.?/, (dot) => (isOptional ? '?.' : dot))
    if (JSON.stringify(old) !== JSON.stringify(now))
      edits.replace(end, text, endOf(start) + closing.length)
  } else if (key !== undefined) {
    // The message has left the group that this `d` is narrowed to. A string is always a whole key.
    edits.replace(end, stringLiteral(key, edits.source.style.quote))
    edits.dropped.add(root)
  } else {
    edits.list(end, 'is a group that is no longer here. Read its keys under their new names.')
    return { end }
  }
  return { end, place: { before, after: after! } }
}

/** Calls `follow` with each use of a variable. False if it is exported, and so used out of sight. */
export function followVariable(
  edits: Edits,
  name: Identifier,
  follow: (use: Node) => void,
): boolean {
  const { tree } = edits
  for (const use of tree.referencesTo(name)) follow(use)
  const declaration = tree.ancestorsOf(name).find(({ type }) => type.endsWith('Declaration'))
  const isVariable = declaration?.type === 'VariableDeclaration'
  return !isVariable || tree.parentOf(declaration)?.type !== 'ExportNamedDeclaration'
}

function listUnlessIntact(edits: Edits, node: Node, { before }: Place): void {
  if (edits.renaming.destinationOf(before).isIntact) return
  edits.list(
    node,
    'is a group whose keys change, and it is indexed or passed on. See to the code that reads it.',
  )
}

function followPattern(edits: Edits, pattern: ObjectPattern, place: Place): void {
  for (const property of pattern.properties) {
    const name = property.type === 'ObjectProperty' ? nameIn(property) : undefined
    if (name === undefined || property.type !== 'ObjectProperty') {
      listUnlessIntact(edits, property, place)
      continue
    }
    const before = [...place.before, name]
    if (edits.renaming.at(before) === undefined) continue
    const { path: after } = edits.renaming.destinationOf(before)
    if (!after || after.length === place.after.length || !startsWith(after, place.after)) {
      edits.list(
        property,
        'is no longer in the group that it is taken from. Read it under its new name.',
      )
      continue
    }
    const names = after.slice(place.after.length)
    if (names.length > 1 || names[0] !== name) {
      const { quote } = edits.source.style
      const keys = names.map((one) => `${isPlainKey(one) ? one : stringLiteral(one, quote)}: `)
      const [start, end] = [startOf(property), startOf(property.value)]
      edits.splices.push({ start, end, text: keys.join('{ ') })
      edits.splices.push(insertion(endOf(property), ' }'.repeat(names.length - 1)))
    }
    followTarget(edits, property.value, { before, after })
  }
}

/** Follows a part of `d` into the variable or the pattern that it is given to. */
export function followTarget(edits: Edits, target: Node, place: Place): void {
  if (target.type === 'AssignmentPattern') return followTarget(edits, target.left, place)
  if (target.type === 'ObjectPattern') return followPattern(edits, target, place)
  const isLocal =
    target.type === 'Identifier' &&
    followVariable(edits, target, (use) => followDictionary(edits, use, place))
  if (!isLocal) listUnlessIntact(edits, target, place)
}

/** React compares what is in a list of dependencies, and reads nothing from it. */
function isDependency({ tree }: Edits, node: Node): boolean {
  const [list, call] = tree.ancestorsOf(node)
  const isHook = call?.type === 'CallExpression' && /^use[A-Z]/.test(lastName(call.callee) ?? '')
  return list?.type === 'ArrayExpression' && isHook && call.arguments.length > 1
}

/** Follows an expression that is `d`, or a group or a key of it. */
export function followDictionary(edits: Edits, root: Node, from: Place): void {
  const { end, place } = mendPath(edits, root, from)
  if (!place) return
  const value = outermost(edits, end)
  const user = edits.tree.parentOf(value)
  if (user?.type === 'VariableDeclarator' && user.init === value)
    followTarget(edits, user.id, place)
  else if (user && 'object' in user && user.object === value) {
    edits.understood.add(user)
    listUnlessIntact(edits, user, place)
  } else if (!isDependency(edits, value)) listUnlessIntact(edits, end, place)
}
