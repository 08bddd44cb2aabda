import type { Note } from '../findings.js'

type Options = Map<string, string>

/** Reads the `minimumFractionDigits: 2; style: percent` of a format's brackets. */
function parseOptions(text: string): Options {
  const pairs = text.split(';').filter((pair) => pair.trim())
  return new Map(
    pairs.map((pair) => {
      const [name = '', value] = pair.split(':').map((word) => word.trim().replace(/^'|'$/g, ''))
      return value === undefined ? ['currency', name] : [name, value]
    }),
  )
}

/** Takes an option off the list, so that those which remain are the ones not converted. */
function take(options: Options, name: string, choices: Record<string, string>): string {
  const value = options.get(name) ?? ''
  if (!Object.hasOwn(choices, value)) return ''
  options.delete(name)
  return choices[value]!
}

function takeMatching(options: Options, name: string, pattern: RegExp): string | undefined {
  const value = options.get(name)
  return value !== undefined && pattern.test(value) && options.delete(name) ? value : undefined
}

function numberStyle(options: Options): string {
  const currency = takeMatching(options, 'currency', /^[a-z]{3}$/i)
  const style = take(options, 'style', { percent: 'percent', currency: '', decimal: '' })
  const least = takeMatching(options, 'minimumFractionDigits', /^1?\d$/)
  const most = takeMatching(options, 'maximumFractionDigits', /^1?\d$/)
  const zeros = Number(least ?? (currency ? Math.min(2, Number(most)) : 0))
  const digits = Number(most ?? Math.max(zeros, currency ? 2 : style ? 0 : 3))
  const fraction = digits ? `.${'0'.repeat(zeros).padEnd(digits, '#')}` : 'precision-integer'
  const stems = [
    currency && `currency/${currency.toUpperCase()}`,
    style,
    (least ?? most) && fraction,
    take(options, 'notation', { compact: 'compact-short', scientific: 'scientific' }),
    take(options, 'useGrouping', { false: 'group-off', true: '' }),
    take(options, 'signDisplay', { always: 'sign-always', never: 'sign-never', auto: '' }),
  ].filter(Boolean)
  return stems.length ? `number, ::${stems.join(' ')}` : 'number'
}

const widths = (letter: string): Record<string, string> => ({
  numeric: letter,
  '2-digit': letter.repeat(2),
  short: letter.repeat(3),
  long: letter.repeat(4),
  narrow: letter.repeat(5),
})

const DATE_FIELDS = {
  weekday: 'E',
  year: 'y',
  month: 'M',
  day: 'd',
  hour: 'j',
  minute: 'm',
  second: 's',
}
const NAMED_STYLES = { short: 'short', medium: 'medium', long: 'long', full: 'full' }

function dateStyle(options: Options): string {
  const date = take(options, 'dateStyle', NAMED_STYLES)
  if (date) return `date, ${date}`
  const time = take(options, 'timeStyle', NAMED_STYLES)
  if (time) return `time, ${time}`
  const fields = Object.entries(DATE_FIELDS).map(([name, letter]) =>
    take(options, name, widths(letter)),
  )
  return fields.some(Boolean) ? `date, ::${fields.join('')}` : 'date'
}

/** The ICU for `{{name, format}}`. What ICU has no format for is left to the caller. */
export function convertPlaceholder(name: string, format: string, note: Note): string {
  if (!format) return `{${name}}`
  const [, type = '', brackets = ''] = /^(\w+)\s*(?:\(([^()]*)\))?$/.exec(format) ?? []
  const options = parseOptions(brackets)
  const kind = type.toLowerCase()
  if (kind !== 'number' && kind !== 'currency' && kind !== 'datetime') {
    note('format', `has the format "${format}", which ICU lacks. Pass {${name}} already formatted.`)
    return `{${name}}`
  }
  const style = kind === 'datetime' ? dateStyle(options) : numberStyle(options)
  if (kind === 'currency' && !style.includes('currency/')) {
    note(
      'format',
      `names no currency for {${name}}, so it is a plain number. Add ::currency/EUR or the like.`,
    )
  }
  if (options.size)
    note(
      'format',
      `has options for {${name}} that are left out: ${[...options.keys()].join(', ')}.`,
    )
  return `{${name}, ${style}}`
}
