import type { Location } from '@formatjs/icu-messageformat-parser'

const LITERAL_BRACE = "For a brace as text, write '{'."
const LITERAL_ANGLE = "For a < as text, write '<'."

/** The parser's error codes, by pattern, as words. The first match wins. */
const EXPLANATIONS: [code: RegExp, what: string, advice?: string][] = [
  [/CLOSING_BRACE/, 'has a { that is never closed', LITERAL_BRACE],
  [/EMPTY_ARGUMENT/, 'has a placeholder with no name', LITERAL_BRACE],
  [/MALFORMED_ARGUMENT/, 'has a malformed placeholder', 'A name is one word in single braces.'],
  [
    /ARGUMENT_TYPE/,
    'has an unknown type of placeholder',
    'Use number, date, time, plural, selectordinal or select, untranslated.',
  ],
  [/SKELETON|STYLE/, 'has a number or date style that cannot be read'],
  [/OFFSET/, 'has an offset that is not a whole number'],
  [/DUPLICATE/, 'has the same case twice'],
  [/MISSING_OTHER/, 'has no "other" case', 'Every plural and select needs one, untranslated.'],
  [/SELECTOR|OPTIONS/, 'has a malformed case', 'Write {n, plural, one {…} other {…}}.'],
  [/UNCLOSED_TAG/, 'has a tag that is never closed', LITERAL_ANGLE],
  [/UNMATCHED_CLOSING_TAG/, 'closes a tag that is not open', LITERAL_ANGLE],
  [/TAG/, 'has a malformed tag', 'A tag starts with a letter and has no attributes.'],
]

/** Completes "The message …" for an error of the ICU parser or of `Intl`. */
export function explainSyntaxError(error: unknown, text: string): string {
  const { message, location } = error as Error & { location?: Location }
  const explanation = location && EXPLANATIONS.find(([code]) => code.test(message))
  if (!explanation) return `has a format that is not supported: ${message}`

  const [, what, advice] = explanation
  const { offset } = location.start
  const excerpt = text.slice(Math.max(0, offset - 12), offset + 24)
  return `${what}, near ${JSON.stringify(excerpt)}.${advice ? ` ${advice}` : ''}`
}
