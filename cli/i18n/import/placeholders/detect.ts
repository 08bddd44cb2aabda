/** Tells which syntaxes a catalogue's placeholders are in, where no flag or header says. */
import { isPrintfFormat } from './printf.js'
import { placeholdersIn, SYNTAX_NAMES, type SyntaxName } from './syntaxes.js'

/** Prose has these too: `$HOME`, `:wq`, `$1` a month, `__bold__`, `{}`, and `#{id}` in ICU. */
const AMBIGUOUS: SyntaxName[] = [
  'percent-name',
  'hash-brace',
  'brace-format',
  'percent-number',
  'dollar-number',
  'dollar',
  'colon',
  'underscores',
]

/** These read as a sign before `{name}` too, as in a price, a percentage or an issue's number. */
export const SIGNED_BRACES: SyntaxName[] = ['dollar-brace', 'percent-brace', 'hash-brace']

const DISTINCT = SYNTAX_NAMES.filter((name) => name !== 'brace-format' && name !== 'java-quotes')

/** The syntaxes that a text seems to use, each with its first placeholder. */
export function syntaxesIn(text: string): Map<SyntaxName, string> {
  const found = new Map<SyntaxName, string>()
  const isPrintf = text.includes('%') && isPrintfFormat(text)
  const names = DISTINCT.filter((name) => name !== (isPrintf ? 'percent-name' : 'printf'))
  const placeholders = placeholdersIn(text, names)
  for (const { syntax, written } of placeholders) {
    // Numbered values start at 1, which a price of $5 does not.
    const isNumbered = syntax === 'dollar-number' || syntax === 'percent-number'
    if (!found.has(syntax) && (!isNumbered || /[1n]$/.test(written))) found.set(syntax, written)
  }
  const unnamed = /(?<![{$%])\{(?:[:!][^{}\s]+)?\}/.exec(text)?.[0]
  return unnamed ? found.set('brace-format', unnamed) : found
}

/** How many of the texts use each syntax. */
export function countSyntaxes(texts: Iterable<string>): Map<SyntaxName, number> {
  const counts = new Map<SyntaxName, number>()
  for (const text of texts) {
    for (const name of syntaxesIn(text).keys()) counts.set(name, (counts.get(name) ?? 0) + 1)
  }
  return counts
}

/** Whether a syntax is so seldom beside the catalogue's usual one that it may be text. */
export function isRare(name: SyntaxName, counts: Map<SyntaxName, number>): boolean {
  return 4 * (counts.get(name) ?? 0) < Math.max(...counts.values())
}

/** The syntaxes to convert: those that prose does not have, and those that are in regular use. */
export function likelySyntaxes(counts: Map<SyntaxName, number>): SyntaxName[] {
  return [...counts]
    .filter(([name, count]) => {
      if (SIGNED_BRACES.includes(name) && count <= (counts.get('brace') ?? 0)) return false
      return !AMBIGUOUS.includes(name) || (count > 1 && !isRare(name, counts))
    })
    .map(([name]) => name)
}
