import { categoriesOf } from '../../plural-categories.js'
import { Unconvertible } from '../findings.js'

type Formula = (n: number) => number
type Operator = (a: number, b: number) => number | boolean

/** C's binary operators, the loosest first. */
const LEVELS: Record<string, Operator>[] = [
  { '||': (a, b) => !!(a || b) },
  { '&&': (a, b) => !!(a && b) },
  { '==': (a, b) => a === b, '!=': (a, b) => a !== b },
  { '<': (a, b) => a < b, '>': (a, b) => a > b, '<=': (a, b) => a <= b, '>=': (a, b) => a >= b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => Math.trunc(a / b), '%': (a, b) => a % b },
]

/** The longest real formula, Cornish's, has about 150. */
const MOST_TOKENS = 600

/** Reads the C expression of a Plural-Forms header. It comes from a file, so it is never run. */
export function parseFormula(source: string): Formula {
  const tokens = source.match(/\d+|[=!<>]=|&&|\|\||\S/g) ?? []
  const fail = (): never => {
    throw new Unconvertible("is a plural, and the file's Plural-Forms formula cannot be read.")
  }
  const accept = (token: string): boolean => tokens[0] === token && tokens.shift() !== undefined

  function operand(): Formula {
    if (accept('n')) return (n) => n
    if (accept('!')) {
      const inner = operand()
      return (n) => Number(!inner(n))
    }
    if (accept('(')) {
      const inner = conditional()
      return accept(')') ? inner : fail()
    }
    const value = Number(tokens.shift())
    return Number.isNaN(value) ? fail() : () => value
  }

  function binary(level: number): Formula {
    const operators = LEVELS[level]
    if (!operators) return operand()
    let formula = binary(level + 1)
    for (let apply; (apply = operators[tokens[0] ?? '']);) {
      tokens.shift()
      const [left, operator, right] = [formula, apply, binary(level + 1)]
      formula = (n) => Number(operator(left(n), right(n)))
    }
    return formula
  }

  function conditional(): Formula {
    const test = binary(0)
    if (!accept('?')) return test
    const then = conditional()
    const otherwise = accept(':') ? conditional() : fail()
    return (n) => (test(n) ? then(n) : otherwise(n))
  }

  if (tokens.length > MOST_TOKENS) fail()
  const formula = conditional()
  return tokens.length ? fail() : formula
}

export interface PluralMapping {
  /** Each ICU case, with the index of the `msgstr` that it takes. */
  cases: [selector: string, form: number][]
  /** A count for which ICU cannot give the form that the formula does. */
  differsAt?: number
}

/** Beyond this, a disagreement is a pattern that no list of exact cases would end. */
const LAST_EXACT = 20

function mostFrequent(forms: number[]): number | undefined {
  const counts = new Map<number, number>()
  for (const form of forms) counts.set(form, (counts.get(form) ?? 0) + 1)
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0]
}

/** A file's forms need not be CLDR's, so each category takes the form that its numbers are given. */
export function mapPluralForms(formula: Formula, forms: number, locale: string): PluralMapping {
  const categories = [...categoriesOf(locale)]
  const reached = new Set(categories.flatMap(([, numbers]) => numbers.map(formula)))
  const spare = Array.from({ length: forms }, (_, form) => form).findLast(
    (form) => !reached.has(form),
  )
  const exact: PluralMapping['cases'] = []
  const named: PluralMapping['cases'] = []
  let differsAt: number | undefined

  for (const [category, numbers] of categories) {
    // No sample reaches the category of fractions, for which a file may keep a spare form.
    const form =
      mostFrequent(numbers.map(formula)) ??
      (category === 'other' ? (spare ?? forms - 1) : undefined)
    if (form === undefined) continue
    named.push([category, form])
    for (const n of numbers.filter((n) => formula(n) !== form)) {
      if (n <= LAST_EXACT) exact.push([`=${n}`, formula(n)])
      else differsAt ??= n
    }
  }
  return { cases: [...exact, ...named], differsAt }
}
