import { DEEPEST_GROUP } from '../limits.js'
import { Unconvertible, type Note } from './findings.js'
import type { Choice, Piece } from './print-icu.js'

function decodeEscapes(text: string): string {
  return text.replace(/\\u[\da-fA-F]{4}|\\x[\da-fA-F]{2}/g, (escape) =>
    String.fromCharCode(parseInt(escape.slice(2), 16)),
  )
}

/**
 * Reads Lingui's dialect of ICU. There an apostrophe quotes only if another closes it and never
 * before a tag, `\u00a0` stands for its character, and `other` may be left out.
 */
export function parseLingui(text: string, note: Note, countName?: string): Piece[] {
  let position = 0

  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = position
    const match = pattern.exec(text)
    if (match) position = pattern.lastIndex
    return match
  }

  function expect(pattern: RegExp): RegExpExecArray {
    const match = take(pattern)
    if (match) return match
    throw new Unconvertible(
      `is malformed near ${JSON.stringify(text.slice(position, position + 24))}.`,
    )
  }

  function pound(outer: Choice[]): Piece {
    const within = outer.at(-1)
    if (!within) return countName ? { code: `{${countName}, number}` } : '#'
    return within.type === 'select' ? '#' : { code: '#' }
  }

  function argument(outer: Choice[]): Piece {
    const [, name = ''] = expect(/\s*([^\p{Pattern_Syntax}\s]+)\s*/uy)
    const type = take(/,\s*(plural|selectordinal|select)\s*,/y)?.[1] as Choice['type'] | undefined
    if (!type) return { code: `{${name}${expect(/(?:,[^{}]*)?\}/y)[0]}` }
    if (outer.length > DEEPEST_GROUP) throw new Unconvertible('is nested too deeply.')

    const offset = Number(take(/\s*offset\s*:\s*(\d+)/y)?.[1] ?? 0)
    const choice: Choice = { name, type, offset, cases: [] }
    while (!take(/\s*\}/y)) {
      const [, selector = ''] = expect(/\s*(=\d+|[^\p{Pattern_Syntax}\s]+)\s*\{/uy)
      choice.cases.push([selector, body([...outer, choice])])
    }
    if (!choice.cases.some(([selector]) => selector === 'other')) {
      const isSelect = type === 'select'
      if (!isSelect)
        note('plural', `has no "other" case for {${name}}, so its last case serves as that.`)
      choice.cases.push(['other', isSelect ? [] : (choice.cases.at(-1)?.[1] ?? [])])
    }
    return choice
  }

  function body(outer: Choice[]): Piece[] {
    const pieces: Piece[] = []
    while (outer.length ? !take(/\}/y) : position < text.length) {
      const [token] = expect(/''|'[{}#](?:[^']|'')*'(?!')|[{#]|[^][^{}#']*/y)
      if (token === '{') pieces.push(argument(outer))
      else if (token === '#') pieces.push(pound(outer))
      else if (token === "''") pieces.push("'")
      else if (/^'[{}#]/.test(token)) pieces.push(token.slice(1, -1).replaceAll("''", "'"))
      else pieces.push(decodeEscapes(token))
    }
    return pieces
  }

  return body([])
}
