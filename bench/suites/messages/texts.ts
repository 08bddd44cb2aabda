/** Made-up messages with the lengths of an app's, which compress about as real ones do. */

const LOCALES =
  'en de fr es it pt nl pl ru ja zh ar bg ca cs da el et fa fi he hi hr hu id ko lt lv ms nb ro sk sl sr sv th tr uk vi sw'.split(
    ' ',
  )

export interface Message {
  group: string
  name: string
  /** `{name}` is a placeholder. A plural has a text for one and a text for other. */
  texts: [string] | [one: string, other: string]
}

function randomFrom(seed: number): () => number {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647
}

const SCRIPTS: Record<string, [first: number, letters: number]> = {
  ar: [0x627, 36],
  bg: [0x430, 30],
  el: [0x3b1, 24],
  fa: [0x627, 36],
  he: [0x5d0, 27],
  hi: [0x915, 36],
  ja: [0x3042, 80],
  ko: [0xac00, 300],
  ru: [0x430, 32],
  sr: [0x430, 30],
  th: [0xe01, 45],
  uk: [0x430, 32],
  zh: [0x4e00, 900],
}

/** Earlier items are the commoner, as the words of a language are. */
const pick = <Item>(items: Item[], random: () => number): Item =>
  items[Math.floor(items.length ** random()) - 1]!

function wordsOf(locale: string, random: () => number): string[] {
  const [first, count] = SCRIPTS[locale] ?? [0x61, 26]
  const letters = Array.from({ length: count }, (_, i) =>
    String.fromCodePoint(first + ((i * 7) % count)),
  )
  const longest = count > 50 ? 3 : locale === 'en' ? 7 : 10
  return Array.from({ length: 3000 }, () =>
    Array.from({ length: 2 + Math.floor(random() * longest) }, () => pick(letters, random)).join(
      '',
    ),
  )
}

/** Of ten messages, seven are plain, two have a placeholder and one is a plural. */
function messagesOf(locale: string, groups: number[]): Message[] {
  const random = randomFrom(LOCALES.indexOf(locale) + 1)
  const words = wordsOf(locale, random)
  const naming = randomFrom(99)
  const names = wordsOf('en', naming)

  return groups.flatMap((size, g) =>
    Array.from({ length: size }, (_, i): Message => {
      const length = [1, 2, 2, 3, 3, 4, 6, 12, 2, 5, 3][i % 11]!
      const text = Array.from({ length }, () => pick(words, random)).join(' ')
      const kind = i % 10
      return {
        group: `page${g}`,
        name: `${pick(names, naming)}${pick(names, naming)}${i}`,
        texts:
          kind === 9
            ? [`{count} ${text}`, `{count} ${text}${words[0]}`]
            : [kind < 7 ? text : `${text} {name}`],
      }
    }),
  )
}

export const PAGES = 30
const FIRST_PAGE = 20

/** Each locale's messages, with a group for each page. The first page has 20, and the others share the rest. */
export function cataloguesOf(keys: number, locales: number): Map<string, Message[]> {
  const groups = Array.from({ length: PAGES }, (_, i) =>
    i ? Math.floor((keys - FIRST_PAGE + i - 1) / (PAGES - 1)) : FIRST_PAGE,
  )
  return new Map(LOCALES.slice(0, locales).map((tag) => [tag, messagesOf(tag, groups)]))
}

/** The code of the values that a page gives a message, where `count` is 3. */
export const valuesOf = ({ texts }: Message): string =>
  texts[1] ? '{ count }' : texts[0].includes('{') ? "{ name: 'Ann' }" : ''

export const shownOf = ({ texts }: Message): string =>
  texts.at(-1)!.replace('{count}', '3').replace('{name}', 'Ann')
