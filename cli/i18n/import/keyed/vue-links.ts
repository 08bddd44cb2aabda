/** Writes Vue I18n's links, such as `@:app.name` and `@.lower:app.name`, in place. */
import { ignoreNote, type Findings, type Note } from '../findings.js'
import { MOST_NESTED } from '../i18next/pieces.js'
import type { JsonMessage } from '../json/read-json.js'
import { chainOf, nestedFallsBack } from '../key-lookup.js'
import { splitForms } from '../plurals/pipes.js'

const KEY = /[\p{L}\p{N}_.-]*[\p{L}\p{N}_]/u.source

/** A literal such as `{'@:a'}` is matched first, so that no link is found inside it. */
const LINK = new RegExp(
  `\\{ *'[^']*' *\\}|@(?:\\.(\\w+))?:(?:(${KEY})|\\((${KEY})\\)|\\{ *'([^']+)' *\\})`,
  'gu',
)

/** Gives nothing for an app's own modifier, or one that would have to change a value. */
function modified(text: string, modifier: string | undefined): string | undefined {
  if (!modifier) return text
  if (modifier === 'capitalize' && !text.startsWith('{'))
    return text.charAt(0).toUpperCase() + text.slice(1)
  if (text.includes('{')) return undefined
  if (modifier === 'upper') return text.toUpperCase()
  return modifier === 'lower' ? text.toLowerCase() : undefined
}

function resolve(
  message: JsonMessage,
  find: (key: string) => string | undefined,
  note: Note,
): string {
  let left = MOST_NESTED
  const inline = (text: string, trail: string[]): string =>
    text.replace(
      LINK,
      (link, modifier?: string, bare?: string, enclosed?: string, quoted?: string) => {
        const key = bare ?? enclosed ?? quoted
        if (key === undefined) return link
        const keep = (why: string): string => {
          note('nested', `has ${link}, which ${why}. It is kept as text.`)
          return link
        }
        const target = find(key)
        if (target === undefined) return keep('names no key of these files')
        if (trail.includes(key)) return keep('leads back to itself')
        if (left-- <= 0) return keep(`is past the limit of ${MOST_NESTED} links`)
        if (splitForms(target).length > 1) return keep('names a plural')
        return (
          modified(inline(target, [...trail, key]), modifier) ??
          keep('has a modifier that cannot be applied')
        )
      },
    )
  return inline(message.text, [message.key])
}

/** A link is looked up in the reader's locale, also in a message that `de-AT` takes from `de`. */
export function withLinksInPlace(
  messages: JsonMessage[],
  sourceLocale: string,
  findings: Findings,
): JsonMessage[] {
  const locales = new Map<string, Map<string, JsonMessage>>()
  for (const message of messages) {
    const own = locales.get(message.locale) ?? new Map<string, JsonMessage>()
    locales.set(message.locale, own.set(message.key, message))
  }
  function find(key: string, locale: string): JsonMessage | undefined {
    return chainOf(locale, sourceLocale)
      .map((tag) => locales.get(tag)?.get(key))
      .find(Boolean)
  }
  const textIn = (locale: string, message: JsonMessage, note = ignoreNote): string =>
    resolve(message, (key) => find(key, locale)?.text, note)

  const resolved = messages.map((message) => ({
    ...message,
    text: textIn(message.locale, message, findings.noteAt(message)),
  }))
  for (const message of messages.filter(({ text }) => text.includes('@'))) {
    const { key, locale: from } = message
    for (const locale of locales.keys()) {
      if (locale === from || find(key, locale) !== message) continue
      const text = textIn(locale, message)
      if (text === textIn(from, message)) continue
      if (locale.startsWith(`${from}-`)) resolved.push({ ...message, locale, text })
      else findings.remark({ ...message, locale }, 'nested', nestedFallsBack(locale, from))
    }
  }
  return resolved
}
