/** Finds the translators of a module, and follows each to its `d`. */
import type { CallExpression, Node } from '@babel/types'
import { isFunction } from '../../code/bindings.js'
import { namedImports } from '../../code/imports.js'
import { stringLiteral } from '../../code/literals.js'
import { endOf, startOf, walk } from '../../code/parse.js'
import { textOf } from '../../code/source.js'
import { deletion } from '../../files/splice.js'
import { lastName } from '../rewrite/components.js'
import { fixedText } from '../rewrite/strings.js'
import {
  followDictionary,
  followTarget,
  followVariable,
  mendPath,
  nameIn,
  outermost,
  printPath,
  readPath,
  ROOT,
  type Place,
} from './dictionary-paths.js'
import type { Edits } from './edits.js'

const GIVES_TRANSLATOR = /^(use(Server|Shared)?Translator|getTranslator)$/
const READS_INSTANCE =
  /^i18n\s*\.(translator\(|current\s*\.(get|peek)\()|^useValue\(i18n\.current\)$/

/** `useTranslator(['cart', 'terms'])` must name each group that those keys are in afterwards. */
function mendGroupList(edits: Edits, elements: (Node | null)[]): void {
  for (const element of elements) {
    const name = element && fixedText(element)
    if (!name) continue
    const groups = [...new Set(edits.renaming.moves([name]).map(({ after }) => after[0]!))]
    const literals = groups.map((group) => stringLiteral(group, edits.source.style.quote))
    if (groups.some((group) => group !== name)) edits.replace(element, literals.join(', '))
  }
}

/** Mends the argument that narrows a hook's `d`, and gives that `d`'s place if it can be told. */
function mendScope(edits: Edits, { arguments: [scope] }: CallExpression): Place | undefined {
  if (!scope) return ROOT
  if (scope.type === 'ArrayExpression') {
    mendGroupList(edits, scope.elements)
    return ROOT
  }
  if (scope.type === 'ArrowFunctionExpression' && scope.params[0]) {
    const [parameter] = scope.params
    const uses = parameter.type === 'Identifier' ? edits.tree.referencesTo(parameter) : []
    const picks = uses[0] && readPath(edits, uses[0], []).end === scope.body
    if (picks) return mendPath(edits, uses[0]!, ROOT).place
    followTarget(edits, parameter, ROOT)
    return undefined
  }
  const name = fixedText(scope)
  if (name === undefined || edits.renaming.at([name]) === undefined) return undefined
  const { path: after } = edits.renaming.destinationOf([name])
  if (!after) {
    edits.list(scope, 'is a group that is no longer here. Narrow the hook to another, or to none.')
    return undefined
  }
  const literal = stringLiteral(after[0] ?? '', edits.source.style.quote)
  const text = after.length === 1 ? literal : `(d) => d${printPath(edits, after)}`
  if (after.length !== 1 || after[0] !== name) edits.replace(scope, text)
  return { before: [name], after }
}

/** A `d` whose every use has become a string would fail a check for unused variables. */
function dropIfUnused(edits: Edits, properties: Node[], at: number, variable: Node): void {
  const uses = variable.type === 'Identifier' ? edits.tree.referencesTo(variable) : []
  if (!uses.length || !uses.every((use) => edits.dropped.has(use))) return
  const [previous, own, next] = [properties[at - 1], properties[at]!, properties[at + 1]]
  if (previous) edits.splices.push(deletion(endOf(previous), endOf(own)))
  else if (next) edits.splices.push(deletion(startOf(own), startOf(next)))
}

function followInto(edits: Edits, target: Node | undefined, place: Place): void {
  if (target?.type === 'Identifier') {
    followVariable(edits, target, (use) => followTranslator(edits, use, place))
  }
  if (target?.type !== 'ObjectPattern') return
  for (const [at, property] of target.properties.entries()) {
    if (property.type !== 'ObjectProperty' || nameIn(property) !== 'd') continue
    followTarget(edits, property.value, place)
    dropIfUnused(edits, target.properties, at, property.value)
  }
}

function followTranslator(edits: Edits, node: Node, place: Place): void {
  const value = outermost(edits, node)
  const user = edits.tree.parentOf(value)
  if (user?.type === 'VariableDeclarator' && user.init === value) followInto(edits, user.id, place)
  else if (user && 'object' in user && nameIn(user) === 'd') followDictionary(edits, user, place)
}

/** Mends every path that is read from a `d` whose translator is made in this module. */
export function mendDictionaryPaths(edits: Edits): void {
  const { source, tree } = edits
  const imported = new Map(namedImports(source).map((one) => [one.local, one.imported]))
  walk(source.file, (node) => {
    if (isFunction(node)) {
      const element = tree.parentOf(tree.parentOf(node)!)
      const name = element?.type === 'JSXElement' && lastName(element.openingElement.name)
      if (name === 'WithTranslator') followInto(edits, node.params[0], ROOT)
    }
    if (node.type !== 'CallExpression') return
    const name = lastName(node.callee) ?? ''
    if (GIVES_TRANSLATOR.test(imported.get(name) ?? name)) {
      const place = name.startsWith('use') ? mendScope(edits, node) : ROOT
      if (place) followTranslator(edits, node, place)
    } else if (
      /^(translator|get|peek|useValue)$/.test(name) &&
      READS_INSTANCE.test(textOf(source, node))
    ) {
      followTranslator(edits, node, ROOT)
    }
  })
}
