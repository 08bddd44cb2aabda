import type { Node } from '@babel/types'
import { stringLiteral } from '../../../code/literals.js'
import { endOf, startOf, walk } from '../../../code/parse.js'
import type { Source } from '../../../code/source.js'
import { applySplices, type Range, type Splice } from '../../../files/splice.js'
import type { Plan } from '../../../project/plan.js'
import type { ProjectTypes } from '../../rewrite/project-types.js'
import type { Resolver } from '../../rewrite/resolve-import.js'
import type { SyntaxTree } from '../../rewrite/syntax-tree.js'
import type { TranslatorModules } from '../../rewrite/translator-modules.js'
import { TranslatorScope } from '../../rewrite/translator-scope.js'
import type { Catalogue } from '../catalogue/catalogue.js'
import type { Message } from '../catalogue/messages.js'
import { supportPath, type SupportExport } from '../support.js'
import type { Survey } from '../survey/survey.js'

/** What the files of one run share. */
export interface Run {
  plan: Plan
  survey: Survey
  catalogue: Catalogue
  types: ProjectTypes
  translators: TranslatorModules
  resolve: Resolver
}

const rangeOf = (at: Node | Range): Range =>
  'type' in at ? { start: startOf(at), end: endOf(at) } : at

const contains = (outer: Range, inner: Range): boolean =>
  outer.start <= inner.start && inner.end <= outer.end

/** One file that is being rewritten, and its edits so far. Inner code is edited before outer. */
export class Module {
  readonly run: Run
  readonly source: Source
  readonly scope: TranslatorScope
  readonly tree: SyntaxTree
  /** What the edits import from the modules that the command writes. */
  readonly supports = new Set<SupportExport>()
  /** The messages that the edits need added to the catalogue. */
  readonly newMessages: Message[] = []
  /** The uses of variables that the edits take away. */
  readonly released = new Set<Node>()

  readonly #tags = new Map<string, Node[]>()
  #splices: Splice[] = []

  constructor(run: Run, source: Source) {
    this.run = run
    this.source = source
    this.scope = new TranslatorScope(run.translators, source)
    this.tree = this.scope.tree
    walk(source.file, (node, parent) => {
      const isTag = parent?.type === 'JSXOpeningElement' || parent?.type === 'JSXMemberExpression'
      if (node.type !== 'JSXIdentifier' || !isTag) return
      if (!this.#tags.get(node.name)?.push(node)) this.#tags.set(node.name, [node])
    })
  }

  /** Where a declared variable is used, as a JSX tag too. */
  usesOf(declaration: Node & { type: 'Identifier' }): Node[] {
    const { tree } = this
    const tags = this.#tags.get(declaration.name) ?? []
    return [
      ...tree.referencesTo(declaration).filter((use) => startOf(use) !== startOf(declaration)),
      ...tags.filter((tag) => tree.declarationOf(declaration.name, tag) === declaration),
    ]
  }

  quote(text: string): string {
    return stringLiteral(text, this.source.style.quote)
  }

  /** The code at a place, with the edits that have been made inside it. */
  codeOf(at: Node | Range): string {
    const range = rangeOf(at)
    const inner = this.#splices
      .filter((splice) => contains(range, splice))
      .map(({ start, end, text }) => ({ start: start - range.start, end: end - range.start, text }))
    return applySplices(this.source.text.slice(range.start, range.end), inner).text
  }

  /** Replaces a place, and with it the edits inside, which `codeOf` carries over. */
  replace(at: Node | Range, text: string): void {
    const range = rangeOf(at)
    const isInside = (splice: Splice): boolean =>
      contains(range, splice) && splice.end > range.start && splice.start < range.end
    this.#splices = this.#splices.filter((splice) => !isInside(splice))
    this.#splices.push({ ...range, text })
  }

  /** Says that the edits take this code away, so that an import which only it used can go. */
  release(...nodes: Node[]): void {
    for (const node of nodes) walk(node, (inner) => void this.released.add(inner))
  }

  /** The name that this file has, or will have, for something that the command writes. */
  support(name: SupportExport): string {
    this.supports.add(name)
    const other = /^[A-Z]/.test(name) ? `Translated${name}` : `${name}OfApp`
    return this.scope.importFrom(() => supportPath(this.run.plan, name), name, other, {
      isType: /^(With)?Lookup$/.test(name),
    })
  }

  hasComments(at: Node | Range): boolean {
    const range = rangeOf(at)
    return (this.source.file.comments ?? []).some((comment) =>
      contains(range, { start: startOf(comment), end: endOf(comment) }),
    )
  }

  /** The file's new text. */
  finish(): string {
    return this.scope.finish(this.#splices)
  }
}
