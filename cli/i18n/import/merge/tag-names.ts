import { parse, TYPE, type MessageFormatElement } from '@formatjs/icu-messageformat-parser'
import type { Findings, Message } from '../findings.js'
import type { ReadOptions } from '../options.js'

function elementsOf(text: string): MessageFormatElement[] {
  const within = (elements: MessageFormatElement[]): MessageFormatElement[] =>
    elements.flatMap((element) => {
      if (element.type === TYPE.tag) return [element, ...within(element.children)]
      const cases = 'options' in element ? Object.values(element.options) : []
      return [element, ...cases.flatMap(({ value }) => within(value))]
    })
  try {
    return text.includes('</')
      ? within(parse(text, { captureLocation: true, shouldParseSkeletons: false }))
      : []
  } catch {
    // A message that is not ICU is reported when it is merged.
    return []
  }
}

/** The names of a source message's values whose tag is `<name>` still, or `<nameTag>` by now. */
function sharedNames(text: string): string[] {
  const elements = elementsOf(text)
  const tags = new Set(
    elements.flatMap((element) => (element.type === TYPE.tag ? [element.value] : [])),
  )
  return elements
    .flatMap((element) =>
      'value' in element && element.type !== TYPE.tag && element.type !== TYPE.literal
        ? [element.value]
        : [],
    )
    .filter((name) => tags.has(name) || tags.has(`${name}Tag`))
}

function renameTags(text: string, names: string[]): string {
  const ends = elementsOf(text).flatMap((element) => {
    if (element.type !== TYPE.tag || !names.includes(element.value)) return []
    const { start, end } = element.location!
    return [
      start.offset + 1 + element.value.length,
      text.lastIndexOf(element.value, end.offset - 1 - element.value.length) + element.value.length,
    ]
  })
  return ends
    .sort((a, b) => b - a)
    .reduce((result, at) => `${result.slice(0, at)}Tag${result.slice(at)}`, text)
}

/** A call passes tags and values in one object, so `<mail>` around `{mail}` becomes `<mailTag>`. */
export function separateTagsFromValues(
  messages: Message[],
  options: ReadOptions,
  findings: Findings,
): void {
  const { sourceLocale, known } = options
  const sources = new Map(
    messages.filter(({ locale }) => locale === sourceLocale).map(({ key, text }) => [key, text]),
  )

  for (const message of messages) {
    const { key, text, locale } = message
    if (!text.includes('</') || known(locale).get(key)?.text === text) continue
    const names = sharedNames(sources.get(key) ?? known(sourceLocale).get(key)?.text ?? '')
    message.text = renameTags(text, names)
    if (message.text === text) continue
    findings.remark(
      message,
      'renamed',
      `has both <${names[0]}> and {${names[0]}}, so the tag is now <${names[0]}Tag>.`,
    )
  }
}
