import type { Formats } from './formats.js'
import { report } from './translate.js'
import type { TranslatorOptions } from './translator.js'

/** Spelled out, because `Intl.ListFormatOptions` is missing where a project's `lib` is older. */
export interface ListOptions {
  type?: 'conjunction' | 'disjunction' | 'unit'
  style?: 'long' | 'short' | 'narrow'
}

/** Writes values outside messages, in the reader's locale. The options are those of `Intl`. */
export interface Format {
  /**
   * Writes a number, a price or a measure.
   *
   * @example
   * format.number(order.total, { style: 'currency', currency: order.currency })
   */
  readonly number: (value: number | bigint, options?: Intl.NumberFormatOptions) => string
  /**
   * Writes a date or a time, in the app's time zone.
   *
   * @example
   * format.date(order.placedAt, { dateStyle: 'long', timeStyle: 'short' })
   */
  readonly date: (value: Date | number, options?: Intl.DateTimeFormatOptions) => string
  /**
   * Joins words as a sentence would.
   *
   * @example
   * format.list(['Ann', 'Bo', 'Cy']) // 'Ann, Bo, and Cy'
   */
  readonly list: (values: Iterable<string>, options?: ListOptions) => string
  /**
   * Writes a distance in time. A negative one is in the past.
   *
   * @example
   * format.relativeTime(-1, 'day', { numeric: 'auto' }) // 'yesterday'
   */
  readonly relativeTime: (
    value: number,
    unit: Intl.RelativeTimeFormatUnit,
    options?: Intl.RelativeTimeFormatOptions,
  ) => string
}

export function createFormat(formats: Formats, options: TranslatorOptions): Format {
  /** As in a message, a value that cannot be written is reported, and does not end the render. */
  function guarded<Value, Rest extends unknown[]>(write: (value: Value, ...rest: Rest) => string) {
    return (value: Value, ...rest: Rest): string => {
      try {
        return write(value, ...rest)
      } catch (cause) {
        report(options, `format of ${String(value)}`, cause)
        return String(value)
      }
    }
  }

  return {
    number: guarded((value, style) => formats.number(style)(value as number)),
    date: guarded((value, style) => formats.date(style)(value)),
    list: guarded((values, style) => formats.intl('ListFormat', style).format(values)),
    relativeTime: guarded((value, unit, style) =>
      formats.intl('RelativeTimeFormat', style).format(value, unit),
    ),
  }
}
