import type { DecodedText } from '../files/text.js'
import type { CodeStyle } from './project.js'

/** The style that templates are written in, and that of a project with no code yet. */
export const templateStyle: CodeStyle = {
  quote: "'",
  semicolons: false,
  indent: '  ',
  lineEnd: '\n',
}

export function mostCommon<T>(votes: (T | undefined)[]): T | undefined {
  const counts = new Map<T, number>()
  for (const vote of votes) if (vote !== undefined) counts.set(vote, (counts.get(vote) ?? 0) + 1)
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0]
}

const captures = (text: string, pattern: RegExp): (string | undefined)[] =>
  Array.from(text.matchAll(pattern), (match) => match[1])

function quoteOf(text: string): CodeStyle['quote'] | undefined {
  const imported = captures(text, /\b(?:from |import |require\()(['"])/g)
  // No `=` directly before the quote: JSX attributes follow a rule of their own.
  const quotes = imported.length ? imported : captures(text, /(?:[(,:=] |[([])(['"])/g)
  return mostCommon(quotes) as CodeStyle['quote'] | undefined
}

function semicolonsOf(text: string): boolean | undefined {
  const statement = /^(?:import|export|const|let|var|\} from|\s*return)\b.*?([\w'"`)\];])[ \t]*$/gm
  return mostCommon(captures(text, statement).map((ending) => ending === ';'))
}

/** The step by which lines go in after a top-level line that opens a bracket. */
function indentOf(text: string): string | undefined {
  return mostCommon(captures(text, /^[^\s/].*[{([][ \t]*\r?\n(\t| +)[^\s]/gm))
}

/** What one file shows of its style, with `fallback` for what it does not show. */
export function styleOfFile(text: string, fallback: CodeStyle): CodeStyle {
  return {
    quote: quoteOf(text) ?? fallback.quote,
    semicolons: semicolonsOf(text) ?? fallback.semicolons,
    indent: indentOf(text) ?? fallback.indent,
    lineEnd: fallback.lineEnd,
  }
}

export function detectCodeStyle(samples: DecodedText[]): CodeStyle {
  const vote = <T>(read: (text: string) => T | undefined): T | undefined =>
    mostCommon(samples.map(({ text }) => read(text)))
  return {
    quote: vote(quoteOf) ?? templateStyle.quote,
    semicolons: vote(semicolonsOf) ?? templateStyle.semicolons,
    indent: vote(indentOf) ?? templateStyle.indent,
    lineEnd: mostCommon(samples.map(({ format }) => format.lineEnd)) ?? templateStyle.lineEnd,
  }
}
