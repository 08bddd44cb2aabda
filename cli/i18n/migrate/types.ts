/** What the migration asks the compiler about. JavaScript has no answers. */
import type { JSXElement, Node } from '@babel/types'
import type { ts } from 'ts-morph'
import type { Module } from './rewrite/module.js'

/** What a value can be. `any` passes every check, and `unknown` is also a type that was not found. */
export type ValueKind = 'string' | 'number' | 'boolean' | 'date' | 'nullish' | 'any' | 'unknown'

const membersOf = (type: ts.Type): ts.Type[] => (type.isUnion() ? type.types : [type])

function typeAt(checker: ts.TypeChecker, node: ts.Node): ts.Type {
  const type = checker.getTypeAtLocation(node)
  return checker.getBaseConstraintOfType(type) ?? type
}

function kindOf(checker: ts.TypeChecker, type: ts.Type): ValueKind {
  const fits = (other: ts.Type): boolean => checker.isTypeAssignableTo(type, other)
  if (type === checker.getAnyType()) return 'any'
  // An import that was not found fits everything, as `any` does.
  if (fits(checker.getStringType())) return fits(checker.getNumberType()) ? 'unknown' : 'string'
  if (fits(checker.getNumberType())) return 'number'
  if (fits(checker.getBooleanType())) return 'boolean'
  if (fits(checker.getNullType()) || fits(checker.getUndefinedType())) return 'nullish'
  return type.getSymbol()?.name === 'Date' ? 'date' : 'unknown'
}

export function kindsOf({ run, source }: Module, node: Node): Set<ValueKind> {
  const kinds = run.types.ask(source, node, ({ checker }, found) =>
    membersOf(typeAt(checker, found)).map((type) => kindOf(checker, type)),
  )
  return new Set(kinds ?? [/\.[cm]?tsx?$/.test(source.path) ? 'unknown' : 'any'])
}

/** The strings that an expression can be, if its type lists them. `orFirst` reads a tuple's first. */
export function stringsOf(
  { run, source }: Module,
  node: Node,
  orFirst = false,
): string[] | undefined {
  return run.types.ask(source, node, ({ checker }, found) => {
    const whole = typeAt(checker, found)
    const first = orFirst && whole.getProperty('0')
    const members = membersOf(first ? checker.getTypeOfSymbol(first) : whole)
    const strings = members.flatMap((one) => (one.isStringLiteral() ? [one.value] : []))
    return strings.length === members.length ? strings : undefined
  })
}

/** Whether a component is typed to take text and elements alike as its children. */
export function takesChildren({ run, source }: Module, element: JSXElement): boolean {
  return run.types.childrenOf(source, element) === 'nodes'
}
