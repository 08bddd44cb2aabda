import type { NumberOptions } from './catalogue.js'
import { required } from './intl.js'

/** The `Intl` objects of one reader. Each is made once, because making one is slow. */
export interface Formats {
  number(options?: NumberOptions): (value: number) => string
  date(options?: Intl.DateTimeFormatOptions): (value: Date | number) => string
  plural(type: Intl.PluralRuleType): (count: number) => string
  /** The signature is spelled out, because a project's `lib` may be older than these two. */
  intl(
    name: 'ListFormat' | 'RelativeTimeFormat',
    options?: object,
  ): { format(value: unknown, unit?: string): string }
}

/** Results are remembered for whole numbers below this, and for nothing else. */
const REMEMBERED = 2000

type Write = (value: number) => string

function remembering(format: Write): Write {
  const results: string[] = []
  // `1 / value` tells 0 from -0, which is written with its sign.
  return (value) =>
    Number.isInteger(value) && value < REMEMBERED && 1 / value > 0
      ? (results[value] ??= format(value))
      : format(value)
}

/**
 * Writes a whole number's digits into the shape, such as `11,111`, that `format` gives to one of
 * its length, which takes a fraction of `Intl`'s time.
 */
function grouping(format: Write): Write {
  const shapes: string[] = []
  return (value) => {
    let text = ''
    let written = 0
    if (Number.isSafeInteger(value) && value > 0) {
      const digits = `${value}`
      for (const mark of (shapes[digits.length] ??= format(Number('1'.repeat(digits.length))))) {
        text += mark === '1' ? digits[written++]! : mark
      }
    }
    // Nothing is written either where a language has digits of its own.
    return written ? text : format(value)
  }
}

/** Numbers and dates follow the reader's `locale`, and plurals the `language` of the message. */
export function createFormats(
  locale: string,
  language: string,
  timeZone: string | undefined,
): Formats {
  // For a language that it has no data on, `Intl` would use the host's, which differs by machine.
  const locales = [locale, 'en']
  const made = new Map<string, unknown>()

  function once<Made>(id: unknown[], make: () => Made): Made {
    const key = JSON.stringify(id)
    if (!made.has(key)) made.set(key, make())
    return made.get(key) as Made
  }

  return {
    number: (options) =>
      once(['number', options], () => {
        const format = new Intl.NumberFormat(locales, options)
        const scale = options?.scale
        const write: Write = (value) => format.format(scale ? value * scale : value)
        return remembering(options ? write : grouping(write))
      }),
    date: (options) =>
      once(['date', options], () => {
        const format = new Intl.DateTimeFormat(locales, { timeZone, ...options })
        // `Intl` would show `undefined` as now, and `null` as 1970.
        return (value) => format.format(value ?? NaN)
      }),
    plural: (type) =>
      once([type], () => {
        const rules = new (required('PluralRules'))([language, 'en'], { type })
        const select = remembering((count) => rules.select(count))
        // Past 1,000, CLDR's rules read only the last three digits, unless those are all zero.
        return (count) => {
          const last = count % 1000
          return select(count > 1000 && last && Number.isInteger(last) ? 1000 + last : count)
        }
      }),
    intl: (name, options) =>
      once([name, options], () => new (required(name))(locales, options) as never),
  }
}
