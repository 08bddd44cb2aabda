import {
  parse,
  TYPE,
  type DateElement,
  type MessageFormatElement,
  type NumberElement,
  type PluralElement,
  type SelectElement,
  type TimeElement,
} from '@formatjs/icu-messageformat-parser'
import type { Cases, CompiledMessage, NumberOptions, Part } from './catalogue.js'
import { DATE_STYLES, NUMBER_STYLES, TIME_STYLES } from './named-styles.js'
import { explainSyntaxError } from './syntax-errors.js'

export const PLURAL_CATEGORIES = ['zero', 'one', 'two', 'few', 'many', 'other']

export const LONGEST_MESSAGE = 50_000
const DEEPEST_MESSAGE = 32
const TOO_DEEP = `is nested more than ${DEEPEST_MESSAGE} levels deep.`

/**
 * Parses an ICU message. The build and inline dictionaries both come through here. It throws a
 * `SyntaxError` whose text completes the sentence "The message …".
 */
export function compileMessage(text: string, locale: string): CompiledMessage {
  if (text.length > LONGEST_MESSAGE) {
    throw new SyntaxError(`is longer than the limit of ${LONGEST_MESSAGE} characters.`)
  }
  if (!/[{<']/.test(text)) return text
  return lower(parseElements(text, locale), 0)
}

function parseElements(text: string, locale: string): MessageFormatElement[] {
  try {
    // Only a skeleton reads the locale (for `j`, the preferred hour), and making one is slow.
    return parse(text, text.includes('::') ? { locale: new Intl.Locale(locale) } : {})
  } catch (cause) {
    const overflowed = cause instanceof RangeError && cause.message.includes('stack')
    throw new SyntaxError(overflowed ? TOO_DEEP : explainSyntaxError(cause, text), { cause })
  }
}

/** `plural` is the one that a `#` among these elements stands for. */
function lower(
  elements: MessageFormatElement[],
  depth: number,
  plural?: PluralElement,
): CompiledMessage {
  if (depth > DEEPEST_MESSAGE) throw new SyntaxError(TOO_DEEP)
  const parts = elements.map((element) => lowerElement(element, depth + 1, plural))
  return parts.every((part) => typeof part === 'string') ? parts.join('') : parts
}

function lowerElement(element: MessageFormatElement, depth: number, plural?: PluralElement): Part {
  switch (element.type) {
    case TYPE.literal:
      return element.value
    case TYPE.argument:
      return [element.value]
    case TYPE.number: {
      const options = numberOptions(element)
      return options ? [element.value, 'number', options] : [element.value, 'number']
    }
    case TYPE.date:
    case TYPE.time: {
      const options = dateOptions(element)
      return options ? [element.value, 'date', options] : [element.value, 'date']
    }
    case TYPE.tag:
      return [element.value, 'tag', lower(element.children, depth, plural)]
    case TYPE.select:
      return [element.value, 'select', lowerCases(element, depth)]
    case TYPE.pound:
      return plural!.offset ? [plural!.value, '#', plural!.offset] : [plural!.value, '#']
    case TYPE.plural: {
      assertCategories(element)
      const kind = element.pluralType === 'ordinal' ? 'ordinal' : 'plural'
      const part = [element.value, kind, lowerCases(element, depth, element)] as const
      return element.offset ? [...part, element.offset] : part
    }
  }
}

function lowerCases(
  { options }: PluralElement | SelectElement,
  depth: number,
  plural?: PluralElement,
): Cases {
  return Object.fromEntries(
    Object.entries(options).map(([name, { value }]) => [name, lower(value, depth, plural)]),
  )
}

function assertCategories({ value, options }: PluralElement): void {
  const unknown = Object.keys(options).find(
    (name) => !name.startsWith('=') && !PLURAL_CATEGORIES.includes(name),
  )
  if (unknown === undefined) return
  throw new SyntaxError(
    `has the case "${unknown}" in the plural {${value}}. The keywords are not translated: ` +
      `use ${PLURAL_CATEGORIES.join(', ')}, or an exact number such as =1.`,
  )
}

function numberOptions({ value, style }: NumberElement): NumberOptions | undefined {
  const options = typeof style === 'string' ? NUMBER_STYLES.get(style) : style?.parsedOptions
  if (options?.style === 'currency' && !options.currency) {
    throw new SyntaxError(`names no currency. Write {${value}, number, ::currency/EUR}.`)
  }
  try {
    if (options && typeof style !== 'string') new Intl.NumberFormat('en', options)
  } catch (cause) {
    throw new SyntaxError(explainSyntaxError(cause, ''), { cause })
  }
  return options
}

function dateOptions({
  type,
  style,
}: DateElement | TimeElement): Intl.DateTimeFormatOptions | undefined {
  const named = type === TYPE.date ? DATE_STYLES : TIME_STYLES
  if (typeof style === 'string') return named.get(style)
  return style?.parsedOptions ?? (type === TYPE.time ? named.get('medium') : undefined)
}
