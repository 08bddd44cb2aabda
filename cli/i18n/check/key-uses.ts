import { ts } from 'ts-morph'

/** What source files say that may stand for a key. */
export interface KeyUses {
  /** Every string literal. */
  strings: Set<string>
  /** The fixed starts of keys that are put together, as `errors.` in `errors.${code}`. */
  starts: Set<string>
  /** Paths read from a `d`, dotted. An empty one is `d[something]`. */
  paths: Set<string>
  /** The groups that a `useTranslator` narrows its `d` to. */
  namespaces: Set<string>
}

type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression

function isAccess(node: ts.Node): node is Access {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)
}

/** Follows `d.cart.items` outwards from the `d`, as far as the names are fixed. */
function pathFrom(root: ts.Node): { names: string[]; end: ts.Node; isOpen: boolean } {
  const names: string[] = []
  let end = root
  for (; isAccess(end.parent) && end.parent.expression === end; end = end.parent) {
    const name = ts.isPropertyAccessExpression(end.parent)
      ? end.parent.name
      : end.parent.argumentExpression
    const isFixed = ts.isPropertyAccessExpression(end.parent) || ts.isLiteralExpression(name)
    if (!isFixed) return { names, end, isOpen: true }
    names.push((name as ts.Identifier).text)
  }
  return { names, end, isOpen: false }
}

function isHookCall(node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && node.expression.getText() === 'useTranslator'
}

function visitAll(node: ts.Node, visit: (node: ts.Node) => void): void {
  visit(node)
  ts.forEachChild(node, (child) => visitAll(child, visit))
}

/** `d`, what it is renamed to, and the parameters of functions that pick from it. */
function dictionaryNames(file: ts.SourceFile): Set<string> {
  const names = new Set(['d'])
  visitAll(file, (node) => {
    const isRenamed = ts.isBindingElement(node) && node.propertyName?.getText() === 'd'
    if (isRenamed || (ts.isParameter(node) && isHookCall(node.parent.parent))) {
      names.add(node.name.getText())
    }
  })
  return names
}

function addPath(root: ts.Node, uses: KeyUses): void {
  const { names, end, isOpen } = pathFrom(root)
  const { parent } = end
  if (ts.isArrowFunction(parent) && isHookCall(parent.parent)) uses.namespaces.add(names.join('.'))
  else if (ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name)) {
    for (const { propertyName, name } of parent.name.elements) {
      uses.paths.add([...names, (propertyName ?? name).getText()].join('.'))
    }
  } else if (names.length || isOpen) uses.paths.add(names.join('.'))
}

export function collectUses(text: string, path: string, uses: KeyUses): void {
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true)
  // Elsewhere, a variable named `d` is a date or a distance.
  const roots = /translat|i18n/i.test(text) ? dictionaryNames(file) : new Set()

  visitAll(file, (node) => {
    if (ts.isStringLiteralLike(node)) {
      const { parent } = node
      uses.strings.add(node.text)
      if (isHookCall(parent)) uses.namespaces.add(node.text)
      const isJoined =
        ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.PlusToken
      if (isJoined && parent.left === node) uses.starts.add(node.text)
    } else if (ts.isTemplateHead(node)) uses.starts.add(node.text)
    else if (ts.isIdentifier(node) && roots.has(node.text)) {
      const isMember = ts.isPropertyAccessExpression(node.parent) && node.parent.name === node
      addPath(isMember ? node.parent : node, uses)
    }
  })
}
