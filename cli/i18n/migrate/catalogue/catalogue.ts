import type { Plan } from '../../../project/plan.js'
import { faultOfKey } from '../../limits.js'
import { Unsafe } from '../site.js'
import type { Survey } from '../survey/survey.js'
import { Keys, type KeyScope, type Reading } from './keys.js'
import { convertDefault, readMessages, type Message } from './messages.js'
import { assertNoneMerged, findUnprefixed } from './prefixes.js'

/** What a call says of the message that it wants. */
export interface Wanted extends KeyScope {
  /** Endings to try first, such as `_formal` for a context that the import kept apart. */
  suffixes: string[]
  /** Default texts by plural suffix. `computed` is one that only running the code would tell. */
  defaults: Map<string, string> | 'computed'
}

const JOINED_FORM =
  /_(zero|one|two|few|many|other|plural|(fe)?male|masculine|feminine|neuter|nonbinary)$/

/** The imported messages, found by i18next's keys, and the new ones that default texts make. */
export class Catalogue {
  readonly keys: Keys

  readonly #messages: Map<string, Message>
  readonly #survey: Survey
  readonly #sourceLocale: string
  readonly #patterns = new Map<string, boolean>()
  readonly #suffixed = new Set<string>()
  /** What each missing key shows, by the calls seen so far. With two texts it cannot be one message. */
  readonly #shown = new Map<string, Set<string | undefined>>()

  /** `named` are the namespaces of `--default-namespace`, if that was given. */
  constructor(plan: Plan, survey: Survey, named: string[] | undefined) {
    this.#messages = readMessages(plan)
    this.#survey = survey
    this.#sourceLocale = plan.project.config.sourceLocale
    const keys = [...this.#messages.keys()]
    const unprefixed = named ?? findUnprefixed(survey, keys)
    assertNoneMerged(survey, unprefixed)
    this.keys = new Keys(survey.settings, keys, unprefixed)
    const { contextSeparator } = survey.settings
    for (const key of this.#messages.keys()) {
      const stem = key.slice(0, Math.max(0, key.lastIndexOf(contextSeparator)))
      if (stem) this.#suffixed.add(stem)
    }
  }

  get size(): number {
    return this.#messages.size
  }

  isDisputed(key: string): boolean {
    return (this.#shown.get(key)?.size ?? 0) > 1
  }

  /** Whether there are keys such as `save_button`, which a context may choose instead of `save`. */
  hasVariants(given: string, scope: KeyScope): boolean {
    return this.keys.readingsOf(given, scope).some(({ key }) => this.#suffixed.has(key))
  }

  /** Whether any message's key could be one that starts and ends so. */
  hasAny(start: string, end: string, { suffixes, ...scope }: Wanted): boolean {
    const { nsSeparator, keySeparator } = this.#survey.settings
    if (suffixes.length || (nsSeparator && end.includes(nsSeparator))) return true
    const starts = this.keys.readingsOf(`${start}*`, scope).map(({ key }) => key.slice(0, -1))
    const ends = [end, end.split(keySeparator || '.').join('.')]
    const id = JSON.stringify([starts, ends])
    const fits = (key: string): boolean =>
      starts.some((one) => key.startsWith(one)) && ends.some((one) => key.endsWith(one))
    if (!this.#patterns.has(id)) this.#patterns.set(id, [...this.#messages.keys()].some(fits))
    return this.#patterns.get(id)!
  }

  /** The imported message for a key. One that has lost a format is refused. */
  find(given: string, wanted: Wanted): Message | undefined {
    for (const { key, name } of this.keys.readingsOf(given, wanted)) {
      const suffix = [...wanted.suffixes, ''].find((suffix) => this.#messages.has(key + suffix))
      if (suffix === undefined) continue
      const { lostFormats } = this.#survey
      const lost = lostFormats.get(name + suffix) ?? lostFormats.get(key + suffix)
      if (!lost) return this.#messages.get(key + suffix)
      throw new Unsafe(
        `shows ${lost}, whose format the import could not carry over. Call t from useTranslator with the value already formatted.`,
      )
    }
    return undefined
  }

  /** A new message for a key that is missing, or nothing if the call must keep its default text. */
  create(given: string, wanted: Wanted): Message | undefined {
    const reading = this.keys.readingsOf(given, wanted)[0]!
    const { key, name } = reading
    this.#refuseNearMiss(reading)
    const { defaults } = wanted
    const isSentence = /\s|^\p{Lu}[^._]*$/u.test(name)
    const own = new Map(isSentence ? [['', name]] : [])
    const texts = defaults !== 'computed' && !defaults.size ? own : defaults

    const hasSyntax = (text: string): boolean => /[{}$%#]|__/.test(text)
    if (
      this.#survey.settings.hasOwnSyntax &&
      (texts === 'computed' || [...texts.values()].some(hasSyntax))
    ) {
      throw new Unsafe(`has a default text in the app's own syntax. Add "${key}" to the catalogue.`)
    }
    const message =
      texts === 'computed' || faultOfKey(key)
        ? undefined
        : convertDefault(key, texts, this.#sourceLocale)
    this.#shown.set(key, (this.#shown.get(key) ?? new Set()).add(message?.newText))
    if (texts === 'computed') return undefined
    if (!texts.size)
      throw new Unsafe(`is missing from the catalogue. Add "${key}", or mend the key.`)
    if (message && !this.isDisputed(key)) return message
    if (texts.size === 1 && texts.has('') && !/\$t\(|\{\{[^}]*,/.test(texts.get('')!))
      return undefined
    throw new Unsafe(
      `has default texts that cannot become a message. Add "${key}" to the catalogue.`,
    )
  }

  /** i18next may well have had these keys, so their default texts are not what readers saw. */
  #refuseNearMiss({ namespace, name, key }: Reading): void {
    if (
      this.#messages.has(name) &&
      !this.keys.unprefixed.includes(namespace) &&
      (!this.keys.unprefixed.length || !this.keys.isImported(namespace))
    ) {
      throw new Unsafe(
        `is in the catalogue as "${name}". If the keys of "${namespace}" have no prefix there, pass --default-namespace ${namespace}.`,
      )
    }
    if (!this.keys.isImported(namespace)) {
      throw new Unsafe(`is in the namespace "${namespace}", of which nothing has been imported.`)
    }
    if (this.keys.isGroup(key) && !/\s/.test(key))
      throw new Unsafe('is a group of messages, and not one message.')
    const stem = key.replace(JOINED_FORM, '')
    if (stem !== key && this.#messages.has(stem)) {
      throw new Unsafe(`is now one form of "${stem}". Call that, with a count or a context.`)
    }
  }
}
