import { posix } from 'node:path'
import type { ImportDeclaration, ImportSpecifier, Node } from '@babel/types'
import { CliError } from '../errors.js'
import type { Files } from '../files/disk.js'
import { insertion, lineStart, type Splice } from '../files/splice.js'
import { findModule } from '../project/framework.js'
import { importSpecifier } from '../project/source-paths.js'
import { declarations, declaredName } from './bindings.js'
import { stringLiteral } from './literals.js'
import { endOf, startOf } from './parse.js'
import type { Source } from './source.js'

function importsOf({ file }: Source): ImportDeclaration[] {
  return file.program.body.filter((node) => node.type === 'ImportDeclaration')
}

export interface NamedImport {
  from: string
  imported: string
  local: string
}

export function namedImports(source: Source): NamedImport[] {
  return importsOf(source).flatMap(({ source: from, specifiers }) =>
    specifiers
      .filter((specifier) => specifier.type === 'ImportSpecifier')
      .map(({ imported, local }: ImportSpecifier) => ({
        from: from.value,
        imported: imported.type === 'Identifier' ? imported.name : imported.value,
        local: local.name,
      })),
  )
}

/** The project's file that a specifier stands for, if it stands for one. */
export function importedFile(files: Files, source: Source, specifier: string): string | undefined {
  const alias = source.project.imports.aliases.find(({ prefix }) => specifier.startsWith(prefix))
  if (!alias && !specifier.startsWith('.')) return undefined
  const path = alias
    ? posix.join(alias.folder, specifier.slice(alias.prefix.length))
    : posix.join(posix.dirname(source.path), specifier)
  const stem = path.replace(/\.m?[jt]sx?$/, '')
  return [...findModule(files, stem), ...findModule(files, `${stem}/index`)][0]
}

/** Puts lines below a statement and any comment on its line. */
function below(text: string, node: Node, lines: string): Splice {
  const rest = /^[ \t]*(\/\/.*|\/\*.*?\*\/[ \t]*)?\r?\n/.exec(text.slice(endOf(node)))?.[0]
  return rest
    ? insertion(endOf(node) + rest.length, `${lines}\n`)
    : insertion(endOf(node), `\n${lines}\n`)
}

/** The first import goes below directives and a header, and above the first statement's comment. */
function firstImport({ file, text }: Source, lines: string): Splice {
  const { directives, interpreter, body } = file.program
  const prologue = directives.at(-1) ?? interpreter
  if (prologue) return below(text, prologue, `\n${lines}`)

  let start = body[0] ? startOf(body[0]) : text.length
  for (const comment of body[0]?.leadingComments?.toReversed() ?? []) {
    const isHeader = /@(ts-|jsx|flow)|^\/ *<reference|eslint-disable\s/.test(comment.value)
    if (isHeader || /\n\s*\n/.test(text.slice(endOf(comment), start))) break
    start = startOf(comment)
  }
  return insertion(lineStart(text, start), `${lines}\n\n`)
}

/** Imports a module for what it does when it loads, ahead of every other import. */
export function addEffectImport(source: Source, specifier: string): Splice {
  return firstImport(source, `import ${stringLiteral(specifier)}`)
}

/** Imports a package's default export, in its alphabetical place among the packages. */
export function addDefaultImport(source: Source, name: string, from: string): Splice {
  const line = `import ${name} from ${stringLiteral(from)}`
  const above = importsOf(source).findLast(
    ({ source: { value } }) => /^@?\w/.test(value) && (value < from || value.startsWith('node:')),
  )
  const [first] = importsOf(source)
  if (above) return below(source.text, above, line)
  return first ? insertion(startOf(first), `${line}\n`) : firstImport(source, line)
}

/**
 * Imports the names that are not imported yet: from a package, or from `./` and a project path.
 * `freed` are names that the module has now, and that other splices take away.
 */
export function addImports(
  source: Source,
  wanted: Record<string, string[]>,
  freed: ReadonlySet<string> = new Set(),
): Splice[] {
  const { project, path, text } = source
  const existing = importsOf(source)
  const taken = [
    ...existing.flatMap(({ specifiers }) => specifiers.map(({ local }) => local.name)),
    ...declarations(source).map(declaredName),
  ]
  const splices: Splice[] = []
  const lines: string[] = []
  for (const [module, names] of Object.entries(wanted)) {
    const isFile = module.startsWith('./')
    const from = isFile ? importSpecifier(project, path, module.slice(2)) : module
    const missing = names.filter(
      (name) => !namedImports(source).some((one) => one.local === name && one.from === from),
    )
    if (!missing.length) continue
    const clash = missing.find((name) => taken.includes(name) && !freed.has(name))
    if (clash) throw new CliError(`${path} uses the name ${clash} for something else.`)

    const same = existing.find((node) => node.source.value === from && node.importKind !== 'type')
    const last = same?.specifiers.at(-1)
    const line = `import { ${missing.join(', ')} } from ${stringLiteral(from)}`
    // A linter cannot sort an import past one that is there for its effect, such as a stylesheet's.
    const named = existing.filter(({ specifiers }) => specifiers.length)
    const lastPackage = named.findLast((node) => /^@?\w/.test(node.source.value))
    const above = (isFile ? undefined : lastPackage) ?? named.at(-1) ?? existing.at(-1)
    if (last?.type === 'ImportSpecifier') {
      splices.push(insertion(endOf(last), `, ${missing.join(', ')}`))
    } else if (above) splices.push(below(text, above, line))
    else lines.push(line)
  }
  return lines.length ? [firstImport(source, lines.join('\n'))] : splices
}
