/** Keeps a rewrite from leaving variables that nothing uses, which many compilers refuse. */
import type { Identifier, ImportDeclaration, Node } from '@babel/types'
import { isFunction } from '../../../code/bindings.js'
import { endOf, startOf, walk } from '../../../code/parse.js'
import { lineStart, type Range } from '../../../files/splice.js'
import { lastName } from '../../rewrite/components.js'
import { importsOf, isCall, stringOf } from '../syntax.js'
import type { Module } from './module.js'

const HAS_EFFECT = /^(Optional)?Call|^(New|Await|Yield|Assignment|Update|TaggedTemplate)Expression$/

/** The statement of a module's own `const NAME = 'text'`, which can go once nothing reads it. */
function constantStatement({ tree }: Module, declaration: Identifier): Node | undefined {
  const [declarator, statement, program] = tree.ancestorsOf(declaration)
  if (declarator?.type !== 'VariableDeclarator' || program?.type !== 'Program') return undefined
  const isAlone = statement?.type === 'VariableDeclaration' && statement.declarations.length === 1
  return isAlone && stringOf(declarator.init) !== undefined ? statement : undefined
}

/** Whether a use could be among the arguments of a message, and so be dropped as well. */
function mayBeDropped({ tree }: Module, use: Node): boolean {
  let inner = use
  for (const node of tree.ancestorsOf(use)) {
    if (isFunction(node)) return false
    if (node.type === 'JSXElement' && lastName(node.openingElement.name) === 'Trans') return true
    const isLater = isCall(node) && node.arguments.slice(1).some((one) => one === inner)
    if (isLater && /^(t|translate)$/.test(lastName(node.callee) ?? '')) return true
    inner = node
  }
  return false
}

/** Whether code can be left out: it does nothing, and no variable is there only for its sake. */
export function isDisposable(module: Module, code: Node): boolean {
  const { tree } = module
  let isSafe = true
  walk(code, (node) => {
    if (HAS_EFFECT.test(node.type)) isSafe = false
    if (node.type !== 'Identifier' && node.type !== 'JSXIdentifier') return
    const declaration = tree.declarationOf(node.name, node)
    const uses = declaration ? module.usesOf(declaration) : []
    if (!uses.includes(node) || /^Import/.test(tree.parentOf(declaration!)!.type)) return
    const isUsedElsewhere = uses.some((use) => use !== node && !mayBeDropped(module, use))
    if (!isUsedElsewhere && !constantStatement(module, declaration!)) isSafe = false
  })
  return isSafe
}

/** A statement with its line, if it has one to itself. Between two empty lines it takes one along. */
function withItsLine({ source: { text } }: Module, statement: Node): Range {
  const [start, end] = [startOf(statement), endOf(statement)]
  const first = lineStart(text, start)
  const isSetApart =
    statement.type !== 'ImportDeclaration' &&
    /\n\r?\n$/.test(text.slice(Math.max(0, first - 3), first))
  const rest = (isSetApart ? /^[ \t]*(\r?\n){1,2}/ : /^[ \t]*\r?\n/).exec(text.slice(end, end + 80))
  const isAlone = rest && !text.slice(first, start).trim()
  return isAlone ? { start: first, end: end + rest[0].length } : { start, end }
}

/** Takes some of a list's items out, each with the comma that parts it from one that stays. */
export function removeItems(module: Module, items: Node[], gone: ReadonlySet<Node>): void {
  const lastKept = items.findLastIndex((item) => !gone.has(item))
  items.forEach((item, at) => {
    if (!gone.has(item)) return
    const start = at < lastKept || at === 0 ? startOf(item) : endOf(items[at - 1]!)
    const end = at < lastKept ? startOf(items[at + 1]!) : endOf(item)
    const comma =
      lastKept < 0 && at === items.length - 1
        ? /^\s*,/.exec(module.source.text.slice(end, end + 80))
        : null
    module.replace({ start, end: end + (comma?.[0].length ?? 0) }, '')
  })
}

function removeSpecifiers(module: Module, declaration: ImportDeclaration, gone: Set<Node>): void {
  const { run, source } = module
  const kept = declaration.specifiers.filter((one) => !gone.has(one))
  const head = { start: startOf(declaration), end: startOf(declaration.source) }
  const [first] = declaration.specifiers
  if (!kept.length) {
    // The module that sets i18next up must still be loaded.
    const file = run.resolve(source.path, declaration.source.value) ?? ''
    const isSetup = declaration.importKind !== 'type' && run.survey.setups.includes(file)
    return isSetup
      ? module.replace(head, 'import ')
      : module.replace(withItsLine(module, declaration), '')
  }
  const named = declaration.specifiers.filter(({ type }) => type === 'ImportSpecifier')
  if (named.every((one) => gone.has(one))) {
    return module.replace({ start: endOf(first!), end: head.end }, ' from ')
  }
  if (gone.has(first!) && first!.type !== 'ImportSpecifier') {
    module.replace({ start: startOf(first!), end: source.text.indexOf('{', endOf(first!)) }, '')
  }
  removeItems(module, named, gone)
}

function isReleased(module: Module, declaration: Identifier): boolean {
  const uses = module.usesOf(declaration)
  return uses.length > 0 && uses.every((use) => module.released.has(use))
}

/** Removes the imports and the constants whose every use the edits have taken away. */
export function removeUnused(module: Module): void {
  const unused = importsOf(module.source).filter(({ local }) => isReleased(module, local))
  const gone = new Set<Node>(unused.map(({ specifier }) => specifier))
  for (const declaration of new Set(unused.map(({ declaration }) => declaration))) {
    removeSpecifiers(module, declaration, gone)
  }
  for (const node of module.source.file.program.body) {
    const id = node.type === 'VariableDeclaration' ? node.declarations[0]?.id : undefined
    const statement = id?.type === 'Identifier' && constantStatement(module, id)
    if (statement && isReleased(module, id)) module.replace(withItsLine(module, statement), '')
  }
}
