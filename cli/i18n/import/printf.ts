import type { Note } from './findings.js'
import type { Piece } from './print-icu.js'

/** Python's `{name}`, Ruby's and Vue's `%{name}`, and Angular's `{{name}}`. */
const BRACED = /\{\{ *(?<doubled>\w+) *\}\}|%?\{(?<braced>\w+)\}|%\{ +(?<spaced>\w+) +\}/

/** C's `%s`, `%2$d` and `%.2f`, and Python's `%(name)s`. */
const PRINTF =
  /%(?:(?<position>\d+)\$|\((?<name>\w+)\))?(?<width>[-+0#']*\d*)(?:\.(?<precision>\d+))?(?:hh?|ll?|[zjt])?(?<type>[a-zA-Z@])/

/** The `%20` of a link, which would read as a padded number before a `d`. */
const URL_ESCAPE = /(?=%[2-9A-F][\dA-F])(?<=:\/\/\S{0,200})/

const PLACEHOLDER = new RegExp(`%%|${BRACED.source}|(?!${URL_ESCAPE.source})${PRINTF.source}`, 'g')

/** The conversions that ICU has a form for. */
const PLAIN_TYPES = 'sdiuf@'

interface Placeholder {
  /** A name, or a position counted from 0. */
  name: string
  match: RegExpExecArray
}

function placeholdersOf(text: string): Placeholder[] {
  let next = 0
  return [...text.matchAll(PLACEHOLDER)].map((match) => {
    const { doubled, braced, spaced, name, position, type } = match.groups!
    const index = position ? Number(position) - 1 : type && !name ? next++ : ''
    return { name: doubled ?? braced ?? spaced ?? name ?? String(index), match }
  })
}

/** Whether a text with no flag is a format. The `%d` of a date's `%Y-%m-%d` is none. */
export function hasPrintf(text: string): boolean {
  const types = placeholdersOf(text).flatMap(({ match }) => match.groups!.type ?? [])
  return types.length > 0 && types.every((type) => PLAIN_TYPES.includes(type))
}

/** The first thing that looks like a placeholder and is not read as one, such as Qt's `%1`. */
export function unreadPlaceholder(text: string, percent: boolean): string | undefined {
  const unread = placeholdersOf(text).find(({ match }) => !percent && match.groups!.type)
  const rest = text.replace(PLACEHOLDER, ' ')
  return unread?.match[0] ?? /%\d\b|\{\w*(?:[:!.][^{}\s]+)?\}/.exec(rest)?.[0]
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
    const { width, precision, type } = match.groups!
    if (!percent && (type || !name)) continue
    pieces.push(text.slice(position, match.index))
    position = match.index + match[0].length

    if (type && !PLAIN_TYPES.includes(type)) {
      note(`has ${match[0]}, which ICU lacks. Pass {${name}} already formatted.`)
    } else if (width) note(`has ${match[0]}, whose padding and sign are dropped.`)
    const digits = '0'.repeat(Math.min(20, Number(precision ?? 6)))
    const format = type === 'f' ? `, number, ::${digits ? `.${digits}` : 'precision-integer'}` : ''
    pieces.push(name ? { code: `{${name === count ? 'count' : name}${format}}` } : '%')
  }
  return [...pieces, text.slice(position)]
}
