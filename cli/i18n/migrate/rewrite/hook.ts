import type { CallExpression, Identifier, Node, VariableDeclarator } from '@babel/types'
import { isFunction } from '../../../code/bindings.js'
import { endOf, startOf } from '../../../code/parse.js'
import { indentAt } from '../../../files/splice.js'
import { lastName } from '../../rewrite/components.js'
import type { KeyScope } from '../catalogue/keys.js'
import type { Site } from '../site.js'
import { isDependency, memberOf } from '../syntax.js'
import { scopeOfHook } from './hook-scope.js'
import { siteOfMember, type Declare } from './instance.js'
import type { Module } from './module.js'
import { lookupCode, siteOfT, type Origin } from './t-use.js'
import { removeItems } from './unused.js'

const POSITIONS = ['t', 'i18n', 'ready']

/** The variables that a declaration takes from the hook, by part. It has none if it takes any other way. */
export function partsTaken({ id }: VariableDeclarator): Map<string, Identifier> | undefined {
  const entries: [string | undefined, Node][] | undefined =
    id.type === 'ArrayPattern'
      ? id.elements.flatMap((one, at) => (one ? [[POSITIONS[at], one] as [string, Node]] : []))
      : id.type === 'ObjectPattern'
        ? id.properties.map((one) =>
            one.type === 'ObjectProperty' ? [lastName(one.key), one.value] : [undefined, one],
          )
        : undefined
  const isPlain = entries?.every(
    ([part, node]) => POSITIONS.includes(part ?? '') && node.type === 'Identifier',
  )
  const isTyped = 'typeAnnotation' in id && id.typeAnnotation
  return isPlain && !isTyped ? new Map(entries as [string, Identifier][]) : undefined
}

/**
 * One `const { t, i18n } = useTranslation()`. What must stay on i18next keeps the old hook, beside
 * the new one, and a `t` that stays is renamed.
 */
export class Hook {
  readonly sites: Site[] = []
  readonly #module: Module
  readonly #declarator: VariableDeclarator
  readonly #parts: Map<string, Identifier>
  /** The uses of each part, with the site that each belongs to. A dependency has none. */
  readonly #uses = new Map<string, { use: Node; site?: Site }[]>()
  /** The variables that the new hook gives, and the old one still does. */
  readonly #declared = new Map<string, string>()
  readonly #kept = new Map<string, string>()

  constructor(module: Module, declarator: VariableDeclarator, parts: Map<string, Identifier>) {
    this.#module = module
    this.#declarator = declarator
    this.#parts = parts
  }

  /** Whether the name of this hook's `t` can be read at a node. */
  reaches(node: Node): boolean {
    const { tree } = this.#module
    const block = tree.ancestorsOf(this.#declarator)[1]!
    const t = this.#parts.get('t')
    const isShadowed = t && tree.declarationOf(t.name, node) !== t
    return endOf(this.#declarator) <= startOf(node) && endOf(node) <= endOf(block) && !isShadowed
  }

  hasT(use: Node): boolean {
    const t = this.#parts.get('t')
    return (
      use.type === 'Identifier' &&
      t !== undefined &&
      this.#module.tree.declarationOf(use.name, use) === t
    )
  }

  /** Throws if the namespace or the key prefix is computed. */
  origin(): Origin {
    const scope: KeyScope = scopeOfHook(this.#module, this.#declarator.init as CallExpression)
    const typed = (): string => this.declare('t')
    return { scope, typed, lookup: () => lookupCode(this.#module, typed(), scope) }
  }

  readonly declare: Declare = (part) => {
    const { scope, tree, source } = this.#module
    const owner = tree.ancestorsOf(this.#declarator).find(isFunction) ?? source.file
    const other = part === 't' ? 'translate' : `current${part[0]!.toUpperCase()}${part.slice(1)}`
    const name = this.#declared.get(part) ?? scope.freeName([part, other], owner)
    this.#declared.set(part, name)
    return name
  }

  /** Decides on each use. `owners` are the sites of `<Trans t={t}>`, by their `t`. */
  plan(owners: Map<Node, Site>): void {
    const module = this.#module
    const siteOf = (part: string, use: Node): Site => {
      if (part === 't') return siteOfT(module, use, () => this.origin())
      const member = part === 'i18n' && memberOf(module.tree, use)
      const { declare } = this
      if (member) return siteOfMember(module, member, { declare, tAt: () => declare('t') })
      const reason =
        part === 'ready'
          ? 'is always true in funlens. Take it out.'
          : 'is handed on. Import i18n where it is needed.'
      return { node: use, reason }
    }
    for (const [part, variable] of this.#parts) {
      const uses = module.usesOf(variable).map((use) => {
        if (part !== 'ready' && isDependency(module.tree, use)) return { use }
        const site = owners.get(use) ?? siteOf(part, use)
        if (!owners.has(use)) this.sites.push(site)
        return { use, site }
      })
      this.#uses.set(part, uses)
    }
  }

  /** Settles the names, ahead of any rewrite that could carry a use of them along. */
  prepare(): void {
    const module = this.#module
    for (const [part, variable] of this.#parts) {
      const uses = this.#uses.get(part)!
      const dependencies = uses.filter(({ site }) => !site).map(({ use }) => use)
      const left = uses.filter(({ site }) => site && !site.rewrite).map(({ use }) => use)
      const moves = part === 't' && (!left.length || uses.some(({ site }) => site?.rewrite))
      if (moves) this.#declared.set(part, variable.name)
      if (!left.length) {
        module.release(variable, ...uses.map(({ use }) => use))
        for (const use of part === 't' ? [] : dependencies) this.#replaceDependency(use)
        continue
      }
      const name = moves
        ? module.scope.freeName(
            ['i18nextT'],
            module.tree.ancestorsOf(variable).find(isFunction) ?? module.source.file,
          )
        : variable.name
      this.#kept.set(part, name)
      if (!moves) continue
      for (const use of dependencies) module.replace(use, `${variable.name}, ${name}`)
      for (const use of left) {
        const parent = module.tree.parentOf(use)
        const isShorthand = parent?.type === 'ObjectProperty' && parent.shorthand
        module.replace(use, isShorthand ? `${variable.name}: ${name}` : name)
      }
    }
  }

  /** Writes the declaration, once the rewrites have said which variables they need. */
  finish(): void {
    const module = this.#module
    const { id, init } = this.#declarator
    const statement = module.tree.parentOf(this.#declarator)!
    const hasMoved =
      this.#declared.size || [...this.#uses.values()].flat().some(({ site }) => site?.rewrite)
    if (this.#kept.size && !hasMoved) return
    const patternOf = (names: Map<string, string>): string =>
      `{ ${[...names].map(([part, name]) => (part === name ? name : `${part}: ${name}`)).join(', ')} }`
    const call = `${module.scope.importName('useTranslator')}()`
    const isAlone = statement.type === 'VariableDeclaration' && statement.declarations.length === 1
    const declaration = `${patternOf(this.#declared)} = ${call}`
    // With no variable, the hook is still what renders the component again in a new language.
    const whole = this.#declared.size ? `const ${declaration}` : call

    if (!this.#kept.size) {
      module.release(init!)
      const from = isAlone && !this.#declared.size ? statement : this.#declarator
      return module.replace(
        { start: startOf(from), end: endOf(this.#declarator) },
        from === statement ? call : declaration,
      )
    }
    const { text, style } = module.source
    const between = `${style.semicolons ? ';' : ''}\n${indentAt(text, startOf(statement))}`
    module.replace(id, patternOf(this.#kept))
    module.replace(init!, module.codeOf(init!) + (isAlone ? between + whole : `, ${declaration}`))
  }

  /**
   * Newer releases of react-i18next give a new `i18n` for each language, and funlens's is a constant.
   * So `locale` takes its place, but not where the hook itself switches, which it would then undo.
   */
  #replaceDependency(use: Node): void {
    const module = this.#module
    const [list, call] = module.tree.ancestorsOf(use)
    const isSpare =
      /\.changeLanguage\b/.test(module.codeOf(call!)) ||
      /\.(language|resolvedLanguage)\b/.test(module.codeOf(list!))
    if (!isSpare) return module.replace(use, this.declare('locale'))
    const items =
      list?.type === 'ArrayExpression' ? list.elements.filter((one) => one !== null) : []
    removeItems(module, items, new Set([use]))
  }
}
