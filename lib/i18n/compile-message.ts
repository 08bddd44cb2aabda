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
  return lower(parseElements(text, locale), { text, depth: 0 })
}

function parseElements(text: string, locale: string): MessageFormatElement[] {
  try {
    // Only a skeleton reads the locale (for `j`, the preferred hour), and making one is slow.
    const hasSkeleton = text.includes('::')
    return parse(
      text,
      hasSkeleton ? { locale: new Intl.Locale(locale), captureLocation: true } : {},
    )
  } catch (cause) {
    const overflowed = cause instanceof RangeError && cause.message.includes('stack')
    throw new SyntaxError(overflowed ? TOO_DEEP : explainSyntaxError(cause, text), { cause })
  }
}

/** Where some elements stand in their message. */
interface Scope {
  text: string
  depth: number
  /** The plural that a `#` here stands for. */
  plural?: PluralElement
}

function lower(elements: MessageFormatElement[], scope: Scope): CompiledMessage {
  if (scope.depth > DEEPEST_MESSAGE) throw new SyntaxError(TOO_DEEP)
  const inner = { ...scope, depth: scope.depth + 1 }
  const parts = elements.map((element) => lowerElement(element, inner))
  return parts.every((part) => typeof part === 'string') ? parts.join('') : parts
}

function lowerElement(element: MessageFormatElement, scope: Scope): Part {
  const { plural } = scope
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
      const options = dateOptions(element, scope.text)
      return options ? [element.value, 'date', options] : [element.value, 'date']
    }
    case TYPE.tag:
      return [element.value, 'tag', lower(element.children, scope)]
    case TYPE.select:
      return [element.value, 'select', lowerCases(element, { ...scope, plural: undefined })]
    case TYPE.pound:
      return plural!.offset ? [plural!.value, '#', plural!.offset] : [plural!.value, '#']
    case TYPE.plural: {
      assertCategories(element)
      const kind = element.pluralType === 'ordinal' ? 'ordinal' : 'plural'
      const part = [
        element.value,
        kind,
        lowerCases(element, { ...scope, plural: element }),
      ] as const
      return element.offset ? [...part, element.offset] : part
    }
  }
}

function lowerCases({ options }: PluralElement | SelectElement, scope: Scope): Cases {
  return Object.fromEntries(
    Object.entries(options).map(([name, { value }]) => [name, lower(value, scope)]),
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

function dateOptions(
  { type, style }: DateElement | TimeElement,
  text: string,
): Intl.DateTimeFormatOptions | undefined {
  const named = type === TYPE.date ? DATE_STYLES : TIME_STYLES
  if (typeof style === 'string') return named.get(style)
  if (!style) return type === TYPE.time ? named.get('medium') : undefined

  const options = { ...style.parsedOptions }
  // `j` asks for the reader's clock, which the parser has filled in with that of the message.
  if (text.slice(style.location!.start.offset, style.location!.end.offset).includes('j')) {
    delete options.hourCycle
    delete options.hour12
  }
  return options
}
