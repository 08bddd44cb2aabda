import type { Cases, Catalogue, CompiledMessage, Part } from './catalogue.js'
import { required } from './intl.js'

const PLAIN = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'
const ACCENTED = 'áƀçðéƒĝĥíĵķļɱñóþǫŕšţúṽŵẋýžÁƁÇÐÉƑĜĤÍĴĶĻṀÑÓÞǪŔŠŢÚṼŴẊÝŽ'

/** Doubling the vowels adds about a third, as German or Finnish would. */
function disguise(text: string): string {
  return text
    .replace(/[aeiou]/gi, '$&$&')
    .replace(/[a-z]/gi, (letter) => ACCENTED[PLAIN.indexOf(letter)]!)
}

function mapValues(record: Cases, change: (message: CompiledMessage) => CompiledMessage): Cases {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]))
}

function disguiseParts(message: CompiledMessage): Part[] {
  return (typeof message === 'string' ? [message] : message).map((part): Part => {
    if (typeof part === 'string') return disguise(part)
    switch (part[1]) {
      case 'tag':
        return [part[0], part[1], disguiseParts(part[2])]
      case 'select':
        return [part[0], part[1], mapValues(part[2], disguiseParts)]
      case 'plural':
      case 'ordinal':
        return [part[0], part[1], mapValues(part[2], disguiseParts), part[3]]
      default:
        return part
    }
  })
}

/**
 * Adds a locale whose messages are the source's, accented, longer and in brackets, which shows up
 * text that is cut off or not translated. Its tag is the source language with the region `XA`.
 *
 * @example
 * const i18n = createI18n(withPseudoLocale(catalogue))
 * await i18n.setLocale('en-XA') // "Save" is now "[Šááṽéé]"
 */
export function withPseudoLocale<Locale extends string, Messages, Dictionary>(
  catalogue: Catalogue<Locale, Messages, Dictionary>,
): Catalogue<Locale | `${string}-XA`, Messages, Dictionary> {
  const { baseName } = new (required('Locale'))(catalogue.sourceLocale, { region: 'XA' })
  // A view and not a copy, since a catalogue that is split by chunk gains messages as routes load.
  const messages = new Proxy(catalogue.messages, {
    get: (source, key: string) =>
      Object.hasOwn(source, key) ? ['[', ...disguiseParts(source[key]!), ']'] : undefined,
  })
  return {
    ...catalogue,
    loaders: {
      ...catalogue.loaders,
      [baseName]: () => Promise.resolve({ messages }),
    },
  }
}
