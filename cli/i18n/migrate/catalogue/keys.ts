import type { Settings } from '../survey/settings.js'

/** What `useTranslation` or a call's options say of where keys are. */
export interface KeyScope {
  ns?: string
  keyPrefix?: string
}

/** One reading of an i18next key. */
export interface Reading {
  namespace: string
  /** The key within its namespace, with dots between its groups. */
  name: string
  /** The key in the catalogue. */
  key: string
}

/** Turns i18next's keys into those that `i18n import` gave the same messages. */
export class Keys {
  /** The namespaces whose names are not at the start of their keys. */
  readonly unprefixed: string[]
  readonly #settings: Settings
  readonly #groups = new Set<string>()

  constructor(settings: Settings, keys: string[], unprefixed: string[]) {
    this.#settings = settings
    this.unprefixed = unprefixed
    for (const key of keys) {
      for (const { index } of key.matchAll(/\./g)) this.#groups.add(key.slice(0, index))
    }
  }

  isGroup(key: string): boolean {
    return this.#groups.has(key)
  }

  /** Whether the catalogue has anything of a namespace. */
  isImported(namespace: string): boolean {
    return this.unprefixed.includes(namespace) || this.isGroup(namespace)
  }

  /** Where i18next would look, in its order. The first reading is where a new message belongs. */
  readingsOf(given: string, { ns, keyPrefix }: KeyScope): Reading[] {
    const { defaultNS, fallbackNS, nsSeparator, keySeparator } = this.#settings
    const whole = keyPrefix ? keyPrefix + (keySeparator || '.') + given : given
    const [head = '', ...tail] = nsSeparator ? whole.split(nsSeparator) : [whole]
    const rest = tail.join(keySeparator || '.')

    const within = (namespaces: string[], written: string): Reading[] =>
      [...namespaces, ...fallbackNS].flatMap((namespace) =>
        [written.split(keySeparator || '.').join('.'), written].map((name) => {
          const key = this.unprefixed.includes(namespace) ? name : `${namespace}.${name}`
          return { namespace, name, key }
        }),
      )
    const unqualified = within(ns ? [ns] : defaultNS, whole)
    if (!rest) return unqualified
    // "Error: no file" is a sentence, and "errors:no file" is not.
    const isSentence = !this.isImported(head) && /[ ,?!;]/.test(whole)
    const qualified = within([head], rest)
    return isSentence ? unqualified : [...qualified, ...unqualified]
  }
}
