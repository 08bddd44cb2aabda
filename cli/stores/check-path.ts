import { join } from 'node:path'
import { Project as Compiler, ts } from 'ts-morph'
import { isTypeScript, startOf } from '../code/parse.js'
import { CliError } from '../errors.js'
import { suggest } from '../nearest.js'
import { sectionOf, type Store } from './find-store.js'

interface Checked {
  checker: ts.TypeChecker
  type: ts.Type
}

/** Compiles the store's file and what it imports, with our TypeScript and never the project's. */
function stateType(store: Store): Checked | undefined {
  const { project, path, text } = store.source
  const section = sectionOf(store, 'state')
  if (!section) return undefined

  const compiler = new Compiler({
    tsConfigFilePath: project.tsconfig && join(project.root, project.tsconfig),
    skipAddingFilesFromTsConfig: true,
    compilerOptions: {
      strict: true,
      allowJs: true,
      types: [],
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      target: ts.ScriptTarget.ES2022,
    },
  })
  const file = compiler.createSourceFile(join(project.root, path), text, { overwrite: true })
  const declaration = file
    .getDescendantAtPos(startOf(section))
    ?.getFirstAncestor((node) => ts.isFunctionLike(node.compilerNode))?.compilerNode
  const checker = compiler.getTypeChecker().compilerObject
  const signature =
    declaration &&
    ts.isFunctionLike(declaration) &&
    checker.getSignatureFromDeclaration(declaration)
  return signature ? { checker, type: signature.getReturnType() } : undefined
}

const membersOf = (type: ts.Type): ts.Type[] => (type.isUnion() ? type.types : [type])

/** The keys that a path may take from a type. A string's `length` and a Date's methods are none. */
function fieldsOf(checker: ts.TypeChecker, type: ts.Type): ts.Symbol[] {
  const isObject = type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)
  if (!isObject || checker.isArrayType(type)) return []
  if (checker.isTupleType(type))
    return type.getProperties().filter(({ name }) => /^\d+$/.test(name))
  if (/^(Readonly)?(Map|Set|Date)$/.test(type.getSymbol()?.name ?? '')) return []
  return type.getProperties().filter(({ flags }) => !(flags & ts.SymbolFlags.Method))
}

function step(checker: ts.TypeChecker, type: ts.Type, key: string): ts.Type | undefined {
  const field = fieldsOf(checker, type).find(({ name }) => name === key)
  if (field) return checker.getTypeOfSymbol(field)
  if (type.flags & ts.TypeFlags.StringLike || checker.isTupleType(type)) return undefined
  const indexed = (/^\d+$/.test(key) && type.getNumberIndexType()) || type.getStringIndexType()
  // The state with no fields yet is a record of `never`.
  return indexed && indexed.flags & ts.TypeFlags.Never && !checker.isArrayType(type)
    ? undefined
    : indexed
}

function advice(checker: ts.TypeChecker, types: ts.Type[], keys: string[], depth: number): string {
  const [above, below] = [keys.slice(0, depth), keys.slice(depth + 1)]
  const place = above.join('.') || 'The state'
  if (types.some((type) => checker.isArrayType(type))) {
    return `${place} is a list, so an index comes next. Did you mean "${[...above, 0, ...keys.slice(depth)].join('.')}"?`
  }
  const names = [
    ...new Set(types.flatMap((type) => fieldsOf(checker, type).map(({ name }) => name))),
  ]
  if (!names.length) return `${place} has no fields.`
  const rest = `${keys.slice(depth).join('.')}.`
  const dotted = names.find((name) => name.includes('.') && rest.startsWith(`${name}.`))
  if (dotted) {
    return `A path cannot name a key that has a dot. Reach it with prop(${JSON.stringify(dotted)}).`
  }
  return suggest(keys[depth] ?? '', names, (name) => [...above, name, ...below].join('.'))
}

/** Refuses a path that the store's type does not have. False means that it could not be told. */
export function checkPath(store: Store, path: string): boolean {
  const state = stateType(store)
  if (!state) return false
  const { checker } = state
  // In JavaScript, a first value of null or [] says nothing of what comes later.
  const { Any, Never, Null, Undefined } = ts.TypeFlags
  const unknowable = isTypeScript(store.source.path) ? Any : Any | Never | Null | Undefined

  const keys = path.split('.')
  let types = membersOf(state.type)
  for (const [depth, key] of keys.entries()) {
    if (types.every(({ flags }) => flags & unknowable)) return false
    const next = types.flatMap((type) => step(checker, type, key) ?? [])
    if (!next.length) {
      const hint = advice(checker, types, keys, depth)
      throw new CliError(`${store.variable} has no path "${path}". ${hint}`)
    }
    types = next.flatMap(membersOf)
  }
  return true
}
