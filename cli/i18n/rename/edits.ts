import type { Node } from '@babel/types'
import { endOf, startOf } from '../../code/parse.js'
import { textOf, type Source } from '../../code/source.js'
import type { Splice } from '../../files/splice.js'
import type { LeftList } from '../rewrite/left.js'
import { SyntaxTree } from '../rewrite/syntax-tree.js'
import type { Renaming } from './renaming.js'

/** What a renaming does to one module, as it is being worked out. */
export class Edits {
  readonly source: Source
  readonly tree: SyntaxTree
  readonly renaming: Renaming
  readonly splices: Splice[] = []
  /** The expressions whose key is known, whether or not it changes. */
  readonly understood = new Set<Node>()
  /** The uses of a `d` that an edit takes away. */
  readonly dropped = new Set<Node>()
  readonly #left: LeftList

  constructor(source: Source, renaming: Renaming, left: LeftList) {
    this.source = source
    this.tree = new SyntaxTree(source.file)
    this.renaming = renaming
    this.#left = left
  }

  replace(node: Node, text: string, start = startOf(node)): void {
    this.splices.push({ start, end: endOf(node), text })
  }

  list(node: Node, reason: string): void {
    this.#left.add(this.source, node, textOf(this.source, node), reason)
  }
}
