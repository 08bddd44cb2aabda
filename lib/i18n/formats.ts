import type { NumberOptions } from './catalogue.js'

/** The `Intl` objects of one language. Each is made once, because making one is slow. */
export interface Formats {
  number(options?: NumberOptions): (value: number) => string
  date(options?: Intl.DateTimeFormatOptions): (value: Date | number) => string
  plural(type: Intl.PluralRuleType): (count: number) => string
}

/** Results are remembered for whole numbers below this, and for nothing else. */
const REMEMBERED = 2000

function remembering(format: (value: number) => string): (value: number) => string {
  const results: string[] = []
  // `1 / value` tells 0 from -0, which is written with its sign.
  return (value) =>
    Number.isInteger(value) && value < REMEMBERED && 1 / value > 0
      ? (results[value] ??= format(value))
      : format(value)
}

export function createFormats(locale: string, timeZone: string | undefined): Formats {
  // For a language that it has no data on, `Intl` would use the host's, which differs by machine.
  const locales = [locale, 'en']
  const made = new Map<string, unknown>()

  function once<Format>(id: unknown[], make: () => Format): Format {
    const key = JSON.stringify(id)
    if (!made.has(key)) made.set(key, make())
    return made.get(key) as Format
  }

  return {
    number: (options) =>
      once(['number', options], () => {
        const format = new Intl.NumberFormat(locales, options)
        const scale = options?.scale
        return remembering((value) => format.format(scale ? value * scale : value))
      }),
    date: (options) =>
      once(['date', options], () => {
        const format = new Intl.DateTimeFormat(locales, { timeZone, ...options })
        return (value) => format.format(value)
      }),
    plural: (type) =>
      once([type], () => {
        const rules = new Intl.PluralRules(locales, { type })
        const select = remembering((count) => rules.select(count))
        // Past 1,000, CLDR's rules read only the last three digits, unless those are all zero.
        return (count) =>
          select(
            count > REMEMBERED && (count % 1000) % 1 === 0 && count % 1000
              ? 1000 + (count % 1000)
              : count,
          )
      }),
  }
}
