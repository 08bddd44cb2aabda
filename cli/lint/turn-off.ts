import { endOf, parseCode, startOf, walk } from '../code/parse.js'
import { isCode } from '../files/is-code.js'
import { applySplices, indentAt, insertion, type Range } from '../files/splice.js'
import type { Directives, Draft, LintProblem } from './linter.js'

/** Ends each comment that turns a rule off, for the reader and for rules that ask for a reason. */
export const REASON = 'written by funlens'

const OWN_COMMENT = new RegExp(`^.* ${REASON}(?: \\*/\\}?)?\\r?\\n(?:\\r?\\n)?`, 'gm')

export const withoutOwnComments = (text: string): string => text.replace(OWN_COMMENT, '')

const rulesOf = (problems: LintProblem[]): string[] =>
  [...new Set(problems.map(({ rule }) => rule))].sort()

/** Where a `//` comment would be text: between JSX tags, and inside a template literal. */
function textRanges(text: string, path: string): { jsx: Range[]; literals: Range[] } {
  const ranges = { jsx: [] as Range[], literals: [] as Range[] }
  walk(parseCode(text, path), (node) => {
    const range = { start: startOf(node), end: endOf(node) }
    if (node.type === 'JSXText') ranges.jsx.push(range)
    if (node.type === 'TemplateElement') ranges.literals.push(range)
  })
  return ranges
}

/**
 * The draft with comments that turn off the rules of these problems: at the top of a new file, and
 * line by line in an edited one, where the rest of the code is the user's and stays checked.
 */
export function turnOff(draft: Draft, all: LintProblem[], directives: Directives): string {
  const { path, text, original } = draft
  const problems = all.filter(({ rule }) => rule)
  if (!problems.length || !(isCode(path) || path.endsWith('.css'))) return text
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n'

  if (original === undefined && directives.forFile) {
    const comments = directives.forFile(rulesOf(problems)).map((words) => `/* ${words} */`)
    return [...comments, '', text].join(lineEnd)
  }

  const { jsx = [], literals = [] } = isCode(path) ? textRanges(text, path) : {}
  const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)]
  const splices = starts.flatMap((at, index) => {
    const rules = rulesOf(problems.filter(({ line }) => line === index + 1))
    const isIn = ({ start, end }: Range): boolean => start < at && at <= end
    if (!rules.length || literals.some(isIn)) return []
    const [open, close] = jsx.some(isIn)
      ? ['{/*', ' */}']
      : isCode(path)
        ? ['//', '']
        : ['/*', ' */']
    return directives
      .forLine(rules)
      .map((words) => insertion(at, `${indentAt(text, at)}${open} ${words}${close}${lineEnd}`))
  })
  return applySplices(text, splices).text
}
