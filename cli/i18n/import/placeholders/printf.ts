/** printf, as C, PHP, Python, Ruby, Java, Go and Objective-C have it. */
import {
  numberPlaceholder,
  preformatted,
  type Groups,
  type Placeholder,
  type Syntax,
} from './placeholder.js'

const PARTS = [
  // The `%20` of a link would read as a padded number before a `d`.
  /(?!(?=%[2-9A-F][\dA-F])(?<=:\/\/\S{0,200}))%/,
  /(?:(?<position>\d+)\$|\[(?<index>\d+)\]|\((?<name>[^()\s]+)\)|<(?!PRI)(?<angled>\w+)>)?/,
  // A space counts only before a width or a precision, so that "50% done" is text.
  /(?<flags>(?:[-+0#]|,(?=[.\d]|d\b|f\b)|'(?:[^\s](?=\d))?| (?=\.\d|\d+[dfi]\b))*)/,
  /(?<width>\*(?:\d+\$)?|\d+)?(?:\.(?<precision>\*(?:\d+\$)?|\d+|(?=f\b)))?/,
  /(?:<PRI(?<macro>[diuxXo])\w+>|(?:hh?|ll?|[zjtLq]|I64)(?=[diouxXfFeEgGcs])|)/,
  /(?<type>(?<=<PRI\w+>)|[a-zA-Z@])/,
]

function read(groups: Groups, written: string, next: () => string): Placeholder | string {
  if (written === '%%') return '%'
  const { position = groups.index, flags = '', width, precision, macro, type = '' } = groups
  // A `*` takes a value of its own, ahead of the one that is shown.
  for (const part of [width, precision]) if (part === '*') next()
  // Java's line break and glibc's error text take no value.
  if (written === '%n') return preformatted(written, 'newline')
  if (written === '%m') return preformatted(written, 'error')

  const name = groups.name ?? groups.angled ?? (position ? `${Number(position) - 1}` : next())
  const conversion = macro ?? type
  const isInteger = 'diu'.includes(conversion)
  const isBare = !flags && !width && precision === undefined
  if (isBare && (isInteger || 's@v'.includes(conversion))) return { written, name, isInteger }

  const isFloat = conversion === 'f' || conversion === 'F'
  const isPlainNumber =
    (isFloat || (isInteger && precision === undefined)) &&
    /^[0+,']*$/.test(flags) &&
    !written.includes('*') &&
    (!width || flags.includes('0'))
  if (!isPlainNumber) return { ...preformatted(written, name), isInteger }

  const spec = {
    decimals: isFloat ? Number(precision ?? 6) : 0,
    zeroPadded: Number(width ?? 0),
    hasSign: flags.includes('+'),
    isGrouped: /[,']/.test(flags),
  }
  return { ...numberPlaceholder(written, name, spec), isInteger }
}

export const printf: Syntax = {
  example: '%s',
  pattern: new RegExp(`%%|${PARTS.map(({ source }) => source).join('')}`),
  read,
}

const EVERY_PRINTF = new RegExp(printf.pattern, 'g')

/**
 * Whether a text with no flag is a printf format. A date's `%Y-%m-%d` is none, and neither are
 * `%user%`, `%filename` and `100%ig`.
 */
export function isPrintfFormat(text: string): boolean {
  const found = [...text.matchAll(EVERY_PRINTF)].filter(([written]) => written !== '%%')
  const isPlaceholder = ({ 0: written, index, groups }: RegExpExecArray): boolean => {
    if (/[$(<[]/.test(written)) return true
    const [before, after] = [text[index - 1] ?? '', text.slice(index + written.length)]
    const isInWord = /^[a-z]{3}|^\w+%(?![%\w(])/.test(after) || /\d[a-z]/.test(before + after[0])
    return 'sdiuf@v'.includes(groups!.type!) && !isInWord
  }
  return found.length > 0 && found.every(isPlaceholder)
}

/** Whether a format has a `%` that printf would garble or refuse, as in `% s` and `100%`. */
export function hasStrayPercent(text: string): boolean {
  return /%(?!\{)/.test(text.replace(EVERY_PRINTF, ''))
}
