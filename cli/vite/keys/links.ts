/** Leads from an import to what it imports, and from a variable to its uses in every module. */
import type { Identifier, Node, StringLiteral } from '@babel/types'
import { isCast } from '../../i18n/rewrite/syntax-tree.js'
import { at, parentOf, type Module, type Modules, type Place } from './modules.js'
import { isWrapper } from './syntax.js'

const spelled = (name: Identifier | StringLiteral): string =>
  name.type === 'Identifier' ? name.name : name.value

/** The export that a specifier names: `*` for a namespace. */
export function importedName(specifier: Node): string {
  if (specifier.type === 'ImportSpecifier') return spelled(specifier.imported)
  if (specifier.type === 'ExportSpecifier') return spelled(specifier.local)
  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*'
}

/** The expression or variable that a module gives for `import { name } from specifier`. */
export async function findExport(
  modules: Modules,
  importer: Module,
  specifier: string,
  name: string,
  passed = new Set<Module>(),
): Promise<Place | undefined> {
  const module = modules.open(await modules.resolve(specifier, importer.id))
  if (!module || passed.has(module)) return undefined
  passed.add(module)

  const [byDefault] = module.nodes('ExportDefaultDeclaration')
  if (name === 'default' && byDefault) return { module, node: byDefault.declaration }
  for (const { specifiers, source } of module.nodes('ExportNamedDeclaration')) {
    const found = specifiers.find(({ exported }) => spelled(exported) === name)
    if (found?.type !== 'ExportSpecifier') continue
    if (!source) return { module, node: found.local }
    return findExport(modules, module, source.value, importedName(found), passed)
  }
  const declared = module.tree.declarationOf(name, module.file.program)
  if (declared && exportedAs({ module, node: declared }) === name) return { module, node: declared }
  for (const { source } of module.nodes('ExportAllDeclaration')) {
    const found = await findExport(modules, module, source.value, name, passed)
    if (found) return found
  }
  return undefined
}

/** The name that a variable is exported by in the very statement that declares it. */
function exportedAs({ module, node }: Place<Identifier>): string | undefined {
  if (module.tree.declarationOf(node.name, module.file.program) !== node) return undefined
  const statement = module.tree.ancestorsOf(node).at(-3)
  if (statement?.type === 'ExportDefaultDeclaration') return 'default'
  return statement?.type === 'ExportNamedDeclaration' ? node.name : undefined
}

/** Lists put together, or nothing if any of them is not known. */
export async function allOf<Item, Result>(
  items: readonly Item[] | undefined,
  find: (item: Item) => Promise<Result[] | undefined> | Result[] | undefined,
): Promise<Result[] | undefined> {
  const results: Result[][] = []
  for (const item of items ?? []) {
    const found = await find(item)
    if (!found) return undefined
    results.push(found)
  }
  return items && results.flat()
}

function usesOfExport(
  modules: Modules,
  { id }: Module,
  name: string,
  passed: Set<string>,
): Promise<Place[] | undefined> | Place[] {
  if (passed.has(`${id} ${name}`)) return []
  passed.add(`${id} ${name}`)
  return allOf(modules.importersOf(id), async (importer) => {
    const module = modules.open(importer)
    const statements = module?.nodes(
      'ImportDeclaration',
      'ExportNamedDeclaration',
      'ExportAllDeclaration',
    )
    return allOf(statements, async (statement) => {
      const isAll = statement.type === 'ExportAllDeclaration'
      const named = (isAll ? [] : statement.specifiers).filter((specifier) =>
        [name, '*'].includes(importedName(specifier)),
      )
      if (!statement.source || !(isAll || named.length)) return []
      if ((await modules.resolve(statement.source.value, importer)) !== id) return []
      if (isAll) return usesOfExport(modules, module!, name, passed)
      return allOf(named, (specifier) => {
        if (importedName(specifier) === '*') return undefined
        return 'exported' in specifier
          ? usesOfExport(modules, module!, spelled(specifier.exported), passed)
          : usesOfVariable(modules, { module: module!, node: specifier.local }, passed)
      })
    })
  })
}

/** Where a variable is read in its own module. As a JSX tag, its use is the opening element. */
export function localUses(variable: Place<Identifier>): Place[] {
  const { module, node } = variable
  const tags = /^[a-z]/.test(node.name) ? [] : module.nodes('JSXOpeningElement')
  return [
    ...module.tree.referencesTo(node),
    ...tags.filter(
      ({ name }) =>
        name.type === 'JSXIdentifier' &&
        name.name === node.name &&
        module.tree.declarationOf(name.name, name) === node,
    ),
  ]
    .map((use) => at(variable, use))
    .filter((use) => !/^TS(TypeQuery|TypeReference|QualifiedName)$/.test(parentOf(use)!.type))
}

/** Every use of a variable, in any module, or nothing if some may be out of sight. */
export async function usesOfVariable(
  modules: Modules,
  variable: Place<Identifier>,
  passed = new Set<string>(),
): Promise<Place[] | undefined> {
  const name = exportedAs(variable)
  const abroad = name ? await usesOfExport(modules, variable.module, name, passed) : []
  const local = await allOf(localUses(variable), (use) => {
    const parent = parentOf(use)
    return parent?.type === 'ExportSpecifier'
      ? usesOfExport(modules, use.module, spelled(parent.exported), passed)
      : [use]
  })
  return abroad && local && [...local, ...abroad]
}

/** The calls and JSX elements that run a function, or nothing if it is also passed around. */
export async function callersOf(modules: Modules, fn: Place): Promise<Place[] | undefined> {
  const { node, module } = fn
  const parent = parentOf(fn)
  const passed = new Set<Node>()
  const through = (uses: Place[] | undefined): Promise<Place[] | undefined> => allOf(uses, follow)

  async function follow(use: Place): Promise<Place[] | undefined> {
    const around = parentOf(use)!
    if (passed.has(use.node)) return []
    passed.add(use.node)
    if (use.node.type === 'JSXOpeningElement') return [use]
    if ('callee' in around && around.callee === use.node) return [at(use, around)]
    if (isCast(around) || isWrapper(around)) return follow(at(use, around))
    if (around.type === 'VariableDeclarator' && around.id.type === 'Identifier') {
      return through(await usesOfVariable(modules, at(use, around.id)))
    }
    if (around.type === 'ExportDefaultDeclaration') {
      return through(await usesOfExport(modules, use.module, 'default', new Set()))
    }
    return undefined
  }

  const name = 'id' in node && node.id?.type === 'Identifier' ? node.id : undefined
  const byName = name ? await through(await usesOfVariable(modules, { module, node: name })) : []
  const isNamedOnly = node.type === 'FunctionDeclaration' && name
  const asValue = isNamedOnly || !parent ? [] : await follow(fn)
  return byName && asValue && [...byName, ...asValue]
}
