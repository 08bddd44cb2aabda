import type { Note } from './findings.js'

/** Every format is read into these. A string is text, in which only tags have a meaning. */
export type Piece = string | Code | Choice

/** ICU that is printed as it is. */
interface Code {
  code: string
}

export interface Choice {
  name: string
  type: 'plural' | 'selectordinal' | 'select'
  offset?: number
  cases: [selector: string, pieces: Piece[]][]
}

/** A name that ICU takes and that code can write: `user.name` becomes `user_name`. */
export function argumentName(name: string, note: Note): string {
  const safe = name.replace(/[\p{Pattern_Syntax}\s]/gu, '_')
  if (safe !== name) note('renamed', `has the value "${name}", which is now named ${safe}.`)
  return safe
}

/** Quotes what ICU would read as syntax, and doubles only the apostrophes that need it. */
export function escapeText(text: string, inPlural: boolean, isLast: boolean): string {
  const syntax = inPlural ? /(?:[{}#']|<(?=[a-z/]))+/gi : /(?:[{}']|<(?=[a-z/]))+/gi
  return text.replace(syntax, (run: string, offset: number) => {
    const next = text[offset + run.length]
    if (run === "'" && (next ? !'<>'.includes(next) : isLast)) return run
    const doubled = run.replaceAll("'", "''")
    const start = doubled.search(/[^']/)
    return start < 0 ? doubled : `${doubled.slice(0, start)}'${doubled.slice(start)}'`
  })
}

function joinText(pieces: Piece[]): Piece[] {
  const joined: Piece[] = []
  for (const piece of pieces) {
    const last = joined.at(-1)
    if (typeof piece === 'string' && typeof last === 'string')
      joined[joined.length - 1] = last + piece
    else if (piece !== '') joined.push(piece)
  }
  return joined
}

const TAG = /(<\/?(?:\d+|[a-z][\w-]*)\s*\/?>)/i

/** Turns tags that pair up into ICU's, which must start with a letter and always close. */
function convertTags(pieces: Piece[], note: Note): Piece[] {
  const result = joinText(pieces).flatMap<Piece>((piece) =>
    typeof piece === 'string' ? piece.split(TAG) : [piece],
  )
  const open: { name: string; at: number }[] = []

  result.forEach((piece, at) => {
    if (typeof piece !== 'string' || !TAG.test(piece)) return
    const name = /[\w-]+/.exec(piece)![0].replace(/^\d/, 'tag$&')
    if (piece.startsWith('</')) {
      const depth = open.findLastIndex((tag) => tag.name === name)
      if (depth < 0) return
      result[open.splice(depth)[0]!.at] = { code: `<${name}>` }
      result[at] = { code: `</${name}>` }
    } else if (piece.endsWith('/>') || (/^[bh]r$/.test(name) && !isClosed(result, at, name))) {
      result[at] = { code: `<${name}></${name}>` }
    } else open.push({ name, at })
  })

  const converted = joinText(result)
  const markup = /<\/?\d+>|<\/[a-z]\w*>|<[a-z]\w*\s+[\w-]+=/i
  for (const piece of converted) {
    const left = typeof piece === 'string' && markup.exec(piece)?.[0]
    if (left)
      note(
        'markup',
        `has markup (${left}) with attributes or without its pair, which is kept as text.`,
      )
  }
  return converted
}

function isClosed(pieces: Piece[], at: number, name: string): boolean {
  return pieces[at + 2] === `</${name}>`
}

function printPieces(pieces: Piece[], note: Note, within?: Choice): string {
  const inPlural = within !== undefined && within.type !== 'select'
  return convertTags(pieces, note)
    .map((piece, at, all) => {
      if (typeof piece === 'string')
        return escapeText(piece, inPlural, !within && at === all.length - 1)
      if ('code' in piece) return piece.code
      const cases = piece.cases.map(([name, body]) => `${name} {${printPieces(body, note, piece)}}`)
      const offset = piece.offset ? `offset:${piece.offset} ` : ''
      return `{${piece.name}, ${piece.type}, ${offset}${cases.join(' ')}}`
    })
    .join('')
}

export function printIcu(pieces: Piece[], note: Note): string {
  return printPieces(pieces, note)
}
