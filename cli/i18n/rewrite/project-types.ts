import { createRequire } from 'node:module'
import { join } from 'node:path'
import type { JSXElement, Node } from '@babel/types'
import type { Project as Compiler, ts } from 'ts-morph'
import { isTypeScript } from '../../code/parse.js'
import type { Source } from '../../code/source.js'
import type { Project } from '../../project/project.js'
import { announce } from '../../terminal/progress.js'

const FEW_FILES = 20

type TsMorph = typeof import('ts-morph')

/** `plain` is a string or a number, and `other` may be null, an element or anything else. */
export type ValueKind = 'number' | 'plain' | 'boolean' | 'other'

/** What a place takes: any React node, any string, or only some strings, which are then code. */
export type Accepted = 'nodes' | 'strings' | 'code'

interface Program {
  ts: TsMorph['ts']
  compiler: Compiler
  checker: ts.TypeChecker
}

/**
 * What the compiler knows of the project's code, where the syntax alone cannot tell. Each answer is
 * `undefined` in JavaScript, and for a type that is `any` or whose package is not installed.
 */
export class ProjectTypes {
  readonly #project: Project
  readonly #paths: string[]
  #program: Program | undefined

  /** Nothing is loaded until the first question about a TypeScript file. */
  constructor(project: Project, paths: string[]) {
    this.#project = project
    this.#paths = paths.filter(isTypeScript)
  }

  kindOf(source: Source, node: Node): ValueKind | undefined {
    return this.ask(source, node, ({ checker }, found) => {
      const type = this.#known(checker.getTypeAtLocation(found))
      const fits = (...kinds: ts.Type[]): boolean =>
        membersOf(type!).every((one) => kinds.some((kind) => checker.isTypeAssignableTo(one, kind)))
      if (!type) return undefined
      if (fits(checker.getNumberType())) return 'number'
      if (fits(checker.getNumberType(), checker.getStringType())) return 'plain'
      return fits(checker.getBooleanType()) ? 'boolean' : 'other'
    })
  }

  /** What the attribute or property that a literal is given to would take in its place. */
  acceptedAt(source: Source, literal: Node): Accepted | undefined {
    return this.ask(source, literal, ({ checker }, found) =>
      this.#accepted(checker.getContextualType(found as ts.Expression)),
    )
  }

  /** The strings that may stand where a literal does, if its type there is a list of them. */
  choicesAt(source: Source, literal: Node): string[] | undefined {
    return this.ask(source, literal, ({ checker }, found) => {
      const type = checker.getContextualType(found as ts.Expression)
      const members = type ? membersOf(checker.getNonNullableType(type)) : []
      const choices = members.filter((one) => one.isStringLiteral()).map(({ value }) => value)
      return choices.length && choices.length === members.length ? choices : undefined
    })
  }

  childrenOf(source: Source, { openingElement }: JSXElement): Accepted | undefined {
    return this.ask(source, openingElement, ({ checker }, found) => {
      const props = checker.getContextualType((found as ts.JsxOpeningElement).attributes)
      const children = props?.getProperty('children')
      return this.#accepted(children && checker.getTypeOfSymbol(children))
    })
  }

  /** Whether a check further out has narrowed a type, which a callback around it would forget. */
  isNarrowed(source: Source, node: Node): boolean | undefined {
    return this.ask(source, node, ({ ts, checker }, found) => {
      const symbol = checker.getSymbolAtLocation(
        ts.isPropertyAccessExpression(found) ? found.name : found,
      )
      const type = checker.getTypeAtLocation(found)
      if (!symbol || ts.isOptionalChain(found)) return false
      return !checker.isTypeAssignableTo(checker.getTypeOfSymbol(symbol), type)
    })
  }

  #known(type: ts.Type | undefined): ts.Type | undefined {
    const { Any, Unknown } = this.#program!.ts.TypeFlags
    return type && !(type.flags & (Any | Unknown)) ? type : undefined
  }

  #accepted(given: ts.Type | undefined): Accepted | undefined {
    const { checker } = this.#program!
    const type = this.#known(given && (checker.getBaseConstraintOfType(given) ?? given))
    if (!type) return undefined
    if (!checker.isTypeAssignableTo(checker.getStringType(), type)) return 'code'
    const isElement = (member: ts.Type): boolean => member.getProperty('props') !== undefined
    const members = membersOf(type)
    // Before version 18, React's types let any object be a node.
    return members.some(isElement) || members.length > 5 ? 'nodes' : 'strings'
  }

  /** Puts any question about a node, found by line and column, on which the two parsers agree. */
  ask<T>(
    source: Source,
    node: Node,
    answer: (program: Program, found: ts.Node) => T,
  ): T | undefined {
    if (!this.#project.typescript || !isTypeScript(source.path)) return undefined
    const program = (this.#program ??= this.#load())
    const file = program.compiler.getSourceFile(join(this.#project.root, source.path))?.compilerNode
    const offsetOf = ({ line, column }: { line: number; column: number }): number =>
      (file?.getLineStarts()[line - 1] ?? NaN) + column
    const [start, end] = [offsetOf(node.loc!.start), offsetOf(node.loc!.end)]
    const find = (parent: ts.Node): ts.Node | undefined =>
      parent.forEachChild((child) =>
        child.pos <= start && end <= child.end ? (find(child) ?? child) : undefined,
      )
    const found = file && find(file)
    const isSame = found?.end === end && found.getStart(file) === start
    return isSame ? answer(program, found) : undefined
  }

  /** With our TypeScript, never the project's, and strictly, so that `null` shows in a type. */
  #load(): Program {
    if (this.#paths.length > FEW_FILES) announce('Loading types')
    const { Project: Compiler, ts } = createRequire(import.meta.url)('ts-morph') as TsMorph
    const { root, tsconfig } = this.#project
    const compiler = new Compiler({
      tsConfigFilePath: tsconfig && join(root, tsconfig),
      skipAddingFilesFromTsConfig: true,
      compilerOptions: {
        strictNullChecks: true,
        types: [],
        module: ts.ModuleKind.ESNext,
        moduleResolution: ts.ModuleResolutionKind.Bundler,
      },
    })
    for (const path of this.#paths) compiler.addSourceFileAtPath(join(root, path))
    return { ts, compiler, checker: compiler.getTypeChecker().compilerObject }
  }
}

const membersOf = (type: ts.Type): ts.Type[] => (type.isUnion() ? type.types : [type])
