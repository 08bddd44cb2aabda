import type { ArrayExpression, Function as FunctionNode, Node } from '@babel/types'
import { addImports, namedImports } from '../../code/imports.js'
import { endOf, startOf } from '../../code/parse.js'
import { restyleRanges } from '../../code/restyle.js'
import type { Source } from '../../code/source.js'
import { applySplices, insertion, type Range, type Splice } from '../../files/splice.js'
import { canCallHooks, functionsAround, lastName, nameOfFunction } from './components.js'
import { indentRanges, prependStatement } from './prepend-statement.js'
import { SyntaxTree } from './syntax-tree.js'
import type { TranslatorExport, TranslatorModules } from './translator-modules.js'

/** Where the code at a node can get a translator. */
export type Access =
  /** A function around it declares `t`, from the hook or from the server's translator. */
  | { kind: 'declared'; owner: FunctionNode; from: TranslatorExport }
  /**
   * No component is around it, so there is only `i18n.current`, which renders nothing again and
   * knows no `LocaleProvider`. With `atLoad` the code runs just once, when its module loads.
   */
  | { kind: 'instance'; atLoad: boolean }
  /** `reason` is a sentence for the `LeftList`. */
  | { kind: 'none'; reason: string }

const NO_ACCESS =
  'may run on the server, and is in no function that can ask for the translator of a request. Move it into a component, and run this again.'

const TAKES_DEPENDENCIES = /^use(Memo|Callback|(Layout|Insertion)?Effect|ImperativeHandle)$/

/**
 * Puts a translator in scope of the nodes of one module. Ask `accessAt` what a node can have, which
 * changes nothing. Write `tAt` into your own splices, and hand those to `finish`.
 *
 * @example
 * const scope = new TranslatorScope(modules, source)
 * if (scope.accessAt(node).kind !== 'none') splices.push({ start, end, text: `${scope.tAt(node)}('a.b')` })
 * plan.write(source.path, scope.finish(splices))
 */
export class TranslatorScope {
  readonly tree: SyntaxTree
  /** Variables that your splices take away, such as an imported `t`, so that their names are free. */
  readonly freedNames = new Set<string>()

  readonly #modules: TranslatorModules
  readonly #source: Source
  readonly #imports = new Map<string, { path: () => string; local: string; isType: boolean }>()
  /** What each function calls the `t` that is new in it. */
  readonly #names = new Map<FunctionNode, string>()
  readonly #statements: Splice[][] = []
  readonly #dependencies = new Map<ArrayExpression, string>()

  constructor(modules: TranslatorModules, source: Source, tree = new SyntaxTree(source.file)) {
    this.#modules = modules
    this.#source = source
    this.tree = tree
  }

  accessAt(node: Node): Access {
    const side = this.#modules.sideOf(this.#source.path)
    const functions = functionsAround(this.tree, node)
    const isComponent = (fn: FunctionNode): boolean =>
      canCallHooks(this.tree, fn) &&
      !this.#modules.calledNames.has(nameOfFunction(this.tree, fn) ?? '')
    if (side === 'client') {
      // The outermost one, since a component inside another is often called as a plain function.
      const owner = functions.findLast(isComponent)
      if (owner) return { kind: 'declared', owner, from: 'useTranslator' }
      return { kind: 'instance', atLoad: !functions.length }
    }
    if (side === 'either') {
      const owner = functions.findLast(isComponent)
      if (owner) return { kind: 'declared', owner, from: 'useSharedTranslator' }
      return { kind: 'none', reason: NO_ACCESS }
    }
    // An image or a route is not rendered by React, so only an async function has a way.
    const owner = functions.find((fn) => fn.async || (side !== 'handler' && isComponent(fn)))
    if (!owner) return { kind: 'none', reason: NO_ACCESS }
    const hook = side === 'unused' ? 'useSharedTranslator' : 'useServerTranslator'
    return { kind: 'declared', owner, from: owner.async ? 'getTranslator' : hook }
  }

  /** Code that is `t` at a node. What it takes to declare and import that is added by `finish`. */
  tAt(node: Node): string {
    const access = this.accessAt(node)
    if (access.kind === 'none') throw new Error(`No translator is in reach: ${access.reason}`)
    if (access.kind === 'instance') return `${this.importName('i18n')}.current.get().t`

    const { owner, from } = access
    const name =
      this.#existingName(owner, node) ?? this.#names.get(owner) ?? this.#declare(owner, from)
    if (!owner.async) this.#addToDependencies(node, owner, name)
    return name
  }

  /** Says that your own splices declare `t` in a function, under this name and ahead of its uses. */
  adopt(owner: FunctionNode, name: string): void {
    this.#names.set(owner, name)
  }

  /** The name that the module has, or will have, for an export of the `i18n/` folder. */
  importName(name: TranslatorExport): string {
    const other = name.startsWith('use') ? `useApp${name.slice(3)}` : `${name}OfApp`
    return this.importFrom(() => this.#modules.pathOf(name), name, other)
  }

  /** Imports from any module of the `i18n/` folder, under the `other` name if its own is taken. */
  importFrom(path: () => string, name: string, other: string, { isType = false } = {}): string {
    const present = namedImports(this.#source).find(
      ({ imported, from }) => imported === name && this.#modules.isOwn(this.#source.path, from),
    )
    if (present) return present.local
    const local = this.#imports.get(name)?.local ?? this.freeName([name, other], this.#source.file)
    this.#imports.set(name, { path, local, isType })
    return local
  }

  /** The first of the names that no variable within a node has, or else the last with a number. */
  freeName(names: string[], within: Node): string {
    const isFree = (name: string): boolean =>
      this.freedNames.has(name) ||
      (!this.tree.tagRoots.has(name) &&
        !this.tree
          .variablesNamed(name)
          .some((use) => startOf(within) <= startOf(use) && endOf(use) <= endOf(within)))
    let name = names.find(isFree)
    for (let number = 2; !name; number++) name = [`${names.at(-1)}${number}`].find(isFree)
    return name
  }

  /**
   * The module's new text: your splices, with the declarations, dependencies and imports that they
   * need. Yours are taken as they are, so write them in `source.style`.
   */
  finish(splices: Splice[]): string {
    const source = this.#source
    const dependencies = [...this.#dependencies].map(([list, name]) => {
      const last = list.elements.at(-1)
      return last ? insertion(endOf(last), `, ${name}`) : insertion(startOf(list) + 1, name)
    })
    const openings = this.#statements.map(([opening]) => opening!)
    const closings = this.#statements.flatMap(([, closing]) => closing ?? [])
    const all = [...this.#importSplices(), ...openings, ...splices, ...dependencies, ...closings]
    const ordered = all.toSorted((a, b) => a.start - b.start || a.end - b.end)
    const { text, added } = applySplices(source.text, ordered)

    const landed = new Map(ordered.map((splice, at) => [splice, added[at]!]))
    const blocks = this.#statements.flatMap(([opening, closing]): Range[] =>
      // A body that began on a line of its own is indented already.
      closing && !source.text.slice(opening!.start, opening!.end).includes('\n')
        ? [{ start: landed.get(opening!)!.end, end: landed.get(closing)!.start }]
        : [],
    )
    return indentRanges(source, text, blocks)
  }

  #importSplices(): Splice[] {
    const wanted: Record<string, string[]> = {}
    for (const [name, { path, local, isType }] of this.#imports) {
      const names = (wanted[`./${path()}`] ??= [])
      names.push((isType ? 'type ' : '') + (local === name ? name : `${name} as ${local}`))
    }
    const source = this.#source
    return addImports(source, wanted, this.freedNames).map(({ start, end, text }) => {
      const isStatement = text.includes('import {')
      const whole = [{ start: 0, end: text.length }]
      return { start, end, text: isStatement ? restyleRanges(text, whole, source) : text }
    })
  }

  /** The `t` of a `const { t } = useTranslator()` that is there already, ahead of the node. */
  #existingName({ body }: FunctionNode, node: Node): string | undefined {
    const declarators = (body.type === 'BlockStatement' ? body.body : []).flatMap((statement) =>
      statement.type === 'VariableDeclaration' ? statement.declarations : [],
    )
    for (const { id, init } of declarators) {
      const call = init?.type === 'AwaitExpression' ? init.argument : init
      if (id.type !== 'ObjectPattern' || call?.type !== 'CallExpression') continue
      if (endOf(call) > startOf(node) || !this.#givesTranslator(call.callee)) continue
      for (const property of id.properties) {
        if (property.type !== 'ObjectProperty' || lastName(property.key) !== 't') continue
        const name = lastName(property.value)
        if (name && this.tree.declarationOf(name, node) === property.value) return name
      }
    }
    return undefined
  }

  #givesTranslator(callee: Node): boolean {
    const root = callee.type === 'MemberExpression' ? callee.object : callee
    return namedImports(this.#source).some(
      ({ local, from }) => local === lastName(root) && this.#modules.isOwn(this.#source.path, from),
    )
  }

  #declare(owner: FunctionNode, from: TranslatorExport): string {
    const name = this.freeName(['t', 'translate'], owner)
    const call = `${owner.async ? 'await ' : ''}${this.importName(from)}()`
    const statement = `const { ${name === 't' ? name : `t: ${name}`} } = ${call}`
    this.#statements.push(prependStatement(this.#source, owner, statement))
    this.#names.set(owner, name)
    return name
  }

  /** What a `useMemo` or a `useCallback` keeps would otherwise stay in the first language. */
  #addToDependencies(node: Node, owner: FunctionNode, name: string): void {
    for (const call of this.tree.ancestorsOf(node)) {
      if (call === owner) return
      if (call.type !== 'CallExpression') continue
      const list = call.arguments.at(-1)
      if (list?.type !== 'ArrayExpression' || startOf(list) <= startOf(node)) continue
      const isListed = list.elements.some((one) => one?.type === 'Identifier' && one.name === name)
      if (!isListed && TAKES_DEPENDENCIES.test(lastName(call.callee) ?? '')) {
        this.#dependencies.set(list, name)
      }
    }
  }
}
