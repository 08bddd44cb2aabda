import type { Topic } from '../topics.js'

/** One value of a message, in whatever syntax it was written. */
export interface Placeholder {
  written: string
  /** A name, or a position counted from 0. */
  name: string
  /** The ICU that follows the name, such as `number, ::.00`. */
  format?: string
  /** Whether the syntax takes only whole numbers here, as `%d` does. */
  isInteger?: boolean
  /** What ICU does otherwise than the syntax did. */
  caveat?: [Topic, string]
}

export type Groups = Partial<Record<string, string>>

/** A way to write placeholders. */
export interface Syntax {
  example: string
  pattern: RegExp
  /** Gives text for an escape such as `%%`. `next` counts the placeholders that have no name. */
  read: (groups: Groups, written: string, next: () => string) => Placeholder | string
}

/** How a number is to be written, as printf and Python's `format` both say it. */
export interface NumberSpec {
  /** The digits after the point; 0 for a whole number. */
  decimals: number
  /** The least length, if zeros fill it up. */
  zeroPadded?: number
  hasSign?: boolean
  isGrouped?: boolean
  isPercent?: boolean
}

const MOST_DIGITS = 20

export function numberPlaceholder(written: string, name: string, spec: NumberSpec): Placeholder {
  const { decimals, zeroPadded = 0, hasSign, isGrouped, isPercent } = spec
  const zeros = (count: number): string => '0'.repeat(Math.min(MOST_DIGITS, count))
  const integerDigits = zeroPadded - (decimals && decimals + 1) - (hasSign ? 1 : 0)
  const stems = [
    isPercent && 'percent',
    decimals ? `.${zeros(decimals)}` : 'precision-integer',
    integerDigits > 1 && `integer-width/*${zeros(integerDigits)}`,
    integerDigits > 1 && !isGrouped && 'group-off',
    hasSign && 'sign-always',
  ]
  return {
    written,
    name,
    format: `number, ::${stems.filter(Boolean).join(' ')}`,
    caveat: ['number', `has ${written}, whose digits and separators are now the reader's.`],
  }
}

/** A placeholder with a conversion, a padding or a filter that ICU has no form for. */
export function preformatted(written: string, name: string): Placeholder {
  const advice = `has ${written}, which ICU lacks. Pass its value already formatted.`
  return { written, name, caveat: ['format', advice] }
}
