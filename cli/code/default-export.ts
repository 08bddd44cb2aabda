import type { Node } from '@babel/types'
import { textOf, type Source } from './source.js'

/** What a config file gives, by `export default` or `module.exports`. */
export function defaultExport(source: Source): Node | undefined {
  for (const node of source.file.program.body) {
    if (node.type === 'ExportDefaultDeclaration') return node.declaration
    const expression = node.type === 'ExpressionStatement' ? node.expression : undefined
    if (expression?.type !== 'AssignmentExpression') continue
    if (textOf(source, expression.left) === 'module.exports') return expression.right
  }
  return undefined
}
