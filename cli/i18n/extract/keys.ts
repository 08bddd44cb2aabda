import { posix } from 'node:path'
import { camelCase } from '../../code/names.js'
import type { Catalogue } from '../catalogue/catalogue.js'

const WORDS_IN_KEY = 4
const MOST_WORDS_IN_KEY = 8
const LONGEST_WORD = 16

/** The group of the messages that several files have. */
export const COMMON_GROUP = 'common'

function wordsIn(text: string): string[] {
  // Only a Latin letter is still itself without its marks.
  const plain = text.normalize('NFD').replace(/(?<=\p{Script=Latin})\p{M}+|(?<=\p{L})['’]/gu, '')
  const words = plain.normalize('NFC').match(/[\p{L}\d][\p{L}\p{M}\d]*/gu) ?? []
  return words.map((word) => [...word].slice(0, LONGEST_WORD).join(''))
}

/** English words that tell one long sentence least from another. */
const FILLER =
  /^(an?|s|the|is|are|be|was|will|has|have|been|do|does|to|of|for|and|or|that|this|it|its|you|your|we|our|please)$/

/** The words that a key is made of. One that began with a digit could not be read from `d` by a dot. */
function keyWords(text: string): string[] {
  const all = wordsIn(text.toLowerCase())
  const words = all.slice(
    Math.max(
      0,
      all.findIndex((word) => !/^\d/.test(word)),
    ),
  )
  const telling = words.filter((word) => !FILLER.test(word))
  return words.length > WORDS_IN_KEY + 1 && telling.length > 1 ? telling : words
}

/** A file's messages are grouped under its name, or its folder's where the name says nothing. */
export function groupOf(path: string): string {
  const stem = posix.basename(path).replace(/(\.lazy)?\.\w+$/, '')
  const folders = posix.dirname(path).split('/').reverse()
  const isTelling = (name: string): boolean =>
    !/^(index|page|route|src|app|pages|routes|_?components|\.)$|^[[($]/.test(name)
  const words = wordsIn(
    ([stem, ...folders].find(isTelling) ?? 'home').replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' '),
  )
  return camelCase(words.length ? words : ['page'])
}

/** Hands out keys that are made of a text's first words, and that no catalogue has yet. */
export class Keys {
  /** The messages that are new, by key. */
  readonly added = new Map<string, string>()
  readonly #byMessage = new Map<string, string[]>()
  readonly #messages = new Set<string>()
  readonly #groups = new Set<string>()
  readonly #numbers = new Map<string, number>()

  /** A key that only a translation has is taken too, or that text would show for the new message. */
  constructor(source: Catalogue, translations: Catalogue[]) {
    for (const [key, { text }] of source.entries) this.#note(key, text)
    for (const { entries } of translations) for (const key of entries.keys()) this.#note(key)
  }

  /** `words` is the message as it reads. The same message gets the same key. */
  keyFor(message: string, words: string, given: string): string {
    let group = given
    while (this.#messages.has(group)) group += 'Text'
    const known = this.#byMessage.get(message) ?? []
    const near = known.find((key) => [group, COMMON_GROUP].some((one) => key.startsWith(`${one}.`)))
    // A translation of a message from elsewhere may have made a value's type stricter.
    const reused = near ?? (message.includes('{') ? undefined : known[0])
    if (reused) return reused

    const key = this.#freeKey(group, keyWords(words))
    this.added.set(key, message)
    this.#note(key, message)
    return key
  }

  #freeKey(group: string, words: string[]): string {
    const keyOf = (count: number): string =>
      `${group}.${camelCase(words.slice(0, count)) || 'text'}`
    const isFree = (key: string): boolean => !this.#messages.has(key) && !this.#groups.has(key)
    // One word more than usual is better than a key that stops just short of its text's end.
    const least = words.length === WORDS_IN_KEY + 1 ? words.length : WORDS_IN_KEY
    for (let count = least; count <= MOST_WORDS_IN_KEY; count++) {
      if (isFree(keyOf(count))) return keyOf(count)
    }
    const base = keyOf(least)
    let number = this.#numbers.get(base) ?? 2
    while (!isFree(base + number)) number++
    this.#numbers.set(base, number)
    return base + number
  }

  #note(key: string, message?: string): void {
    this.#messages.add(key)
    for (const { index } of key.matchAll(/\./g)) this.#groups.add(key.slice(0, index))
    if (message && !this.#byMessage.get(message)?.push(key)) this.#byMessage.set(message, [key])
  }
}
