import type { Note } from './findings.js'
import type { Piece } from './print-icu.js'

/** C's `%s`, `%2$d` and `%.2f`, Python's `%(name)s` and `{name}`, and Ruby's `%{name}`. */
const PLACEHOLDER =
  /%%|%?\{(?<braced>\w+)\}|%(?:(?<position>\d+)\$|\((?<name>\w+)\))?(?<width>[-+0#']*\d*)(?:\.(?<precision>\d+))?(?:hh?|ll?|[zjt])?(?<type>[sdiuf@])/g

interface Placeholder {
  /** A name, or a position counted from 0. */
  name: string
  match: RegExpExecArray
}

function placeholdersOf(text: string): Placeholder[] {
  let next = 0
  return [...text.matchAll(PLACEHOLDER)].map((match) => {
    const { braced, name, position, type } = match.groups!
    const index = position ? Number(position) - 1 : type && !name ? next++ : ''
    return { name: braced ?? name ?? String(index), match }
  })
}

export function hasPrintf(text: string): boolean {
  return placeholdersOf(text).some(({ name, match }) => name && match[0].startsWith('%'))
}

/** The placeholder that a plural's source text shows its count in, if it has one. */
export function countPlaceholder(text: string): string | undefined {
  const placeholders = placeholdersOf(text).filter(({ name }) => name)
  const found =
    placeholders.find(({ name }) => /^(count|n|num|number)$/.test(name)) ??
    placeholders.find(({ match }) => /[diu]/.test(match.groups!.type ?? '')) ??
    (placeholders.length === 1 && placeholders[0]!.name === '0' ? placeholders[0] : undefined)
  return found?.name
}

export interface PrintfOptions {
  /** Whether `%` starts a placeholder. In "50%ige" it does not, and only the source can tell. */
  percent: boolean
  /** The placeholder to rename to `count`. */
  count?: string
}

export function parsePrintf(text: string, { percent, count }: PrintfOptions, note: Note): Piece[] {
  const pieces: Piece[] = []
  let position = 0
  for (const { name, match } of placeholdersOf(text)) {
    const { braced, width, precision, type } = match.groups!
    if (!percent && !braced) continue
    pieces.push(text.slice(position, match.index))
    position = match.index + match[0].length

    if (width) note(`has ${match[0]}, whose padding and sign are dropped.`)
    const digits = '0'.repeat(Math.min(20, Number(precision ?? 6)))
    const format = type === 'f' ? `, number, ::${digits ? `.${digits}` : 'precision-integer'}` : ''
    pieces.push(name ? { code: `{${name === count ? 'count' : name}${format}}` } : '%')
  }
  return [...pieces, text.slice(position)]
}
