// Times one library's `t` over a catalogue of messages of one kind: `format.ts <library> <work>`.
import { setupI18n } from '@lingui/core'
import { compileMessage as compileForLingui } from '@lingui/message-utils/compileMessage'
import { createI18n } from 'funlens/i18n'
import i18next from 'i18next'
import { IntlMessageFormat } from 'intl-messageformat'
import { compileMessage } from '../../../lib/i18n/compile-message.js'
import { measure } from '../../harness/measure.js'

type Values = Record<string, string | number>
type Translate = (key: string, values: Values) => string

const [library = '', work = ''] = process.argv.slice(2)
const isPlural = work !== 'placeholder'

// An app has many messages with many names, which keeps the engine from specialising on one.
const NAMES = ['name', 'user', 'title', 'city', 'file', 'team', 'owner', 'label']
const keys = Array.from({ length: 64 }, (_, i) => `page${i % 8}.message${i}`)
const nameOf = (i: number): string => NAMES[i % NAMES.length]!

const icu = (i: number): string =>
  isPlural
    ? `{count, plural, one {# item} other {# items}} in list ${i}`
    : `Hello, {${nameOf(i)}}, from page ${i}!`

function compiled<T>(compile: (text: string) => T): Record<string, T> {
  return Object.fromEntries(keys.map((key, i) => [key, compile(icu(i))]))
}

/** Each gets its messages compiled ahead, where it can, and is looked up by key. */
const libraries: Record<string, () => Translate> = {
  funlens() {
    const messages = compiled((text) => compileMessage(text, 'en'))
    const catalogue = { format: 1, sourceLocale: 'en', messages, loaders: {} } as const
    return createI18n<'en', Record<string, Values>, unknown>(catalogue).current.get().t
  },
  'intl-messageformat'() {
    const messages = compiled((text) => new IntlMessageFormat(text, 'en'))
    return (key, values) => messages[key]!.format(values) as string
  },
  lingui() {
    const i18n = setupI18n({ locale: 'en', messages: { en: compiled(compileForLingui) } })
    return (key, values) => i18n._(key, values)
  },
  i18next() {
    const entries = keys.flatMap((key, i) =>
      isPlural
        ? [
            [`${key}_one`, `{{count, grouped}} item in list ${i}`],
            [`${key}_other`, `{{count, grouped}} items in list ${i}`],
          ]
        : [[key, `Hello, {{${nameOf(i)}}}, from page ${i}!`]],
    )
    void i18next.init({
      lng: 'en',
      resources: { en: { translation: Object.fromEntries(entries) } },
      fallbackLng: false,
      keySeparator: false,
      nsSeparator: false,
      interpolation: { escapeValue: false },
      initAsync: false,
      showSupportNotice: false,
    })
    // Its own `number` format caches by the call's values, so it makes a formatter for each count.
    const numbers = new Intl.NumberFormat('en')
    i18next.services.formatter!.add('grouped', (count: number) => numbers.format(count))
    return (key, values) => i18next.t(key, values)
  },
}

const people = keys.map((_, i) => ({ [nameOf(i)]: `Ann ${i}` }))
const countAt = (step: number): number => (work === 'plural' ? step % 997 : 10_000 + step)
const t = libraries[library]!()

let last = ''
let checksum = 0
const { ns, steps } = measure((step) => {
  const i = step % keys.length
  last = t(keys[i]!, isPlural ? { count: countAt(step) } : people[i]!)
  // Reading a character makes the engine finish joining the string, as showing it would.
  checksum += last.charCodeAt(last.length >> 1)
})

const [i, count] = [(steps - 1) % keys.length, countAt(steps - 1)]
const expected = isPlural
  ? `${count.toLocaleString('en')} item${count === 1 ? '' : 's'} in list ${i}`
  : `Hello, Ann ${i}, from page ${i}!`
if (last !== expected || !checksum) throw new Error(`${library} gave "${last}", not "${expected}".`)
console.log(ns)
