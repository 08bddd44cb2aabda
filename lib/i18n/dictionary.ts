import type { Translator } from './translator.js'

/** `d`: groups by name, whose leaves are the whole keys. */
export interface Dictionary {
  [name: string]: Dictionary | string
}

/** A word and a dot with more of the key straight after it, so not the end of a sentence. */
export const GROUP = /^([^\s.]+)\.(?=[^\s.])/

/**
 * Nests keys at their dots. A name cannot be both a message and a group, so beside `a.b` the key
 * `a.b.c` is `d.a['b.c']`. The generated types are printed from this same function's result.
 */
export function createDictionary(
  messages: object,
  root = Object.create(null) as Dictionary,
): Dictionary {
  for (const key of Object.keys(messages)) {
    let group = root
    let start = 0
    for (let name; (name = GROUP.exec(key.slice(start))?.[1]); start += name.length + 1) {
      if (Object.hasOwn(messages, key.slice(0, start + name.length))) break
      group = (group[name] ??= Object.create(null) as Dictionary) as Dictionary
    }
    group[key.slice(start)] = key
  }
  return root
}

/** What `useTranslator` takes. */
export type Scope = string | readonly string[] | ((d: never) => unknown)

/** The translator with its `d` narrowed. A list narrows only the type, since `d` has them all. */
export function narrow<T>(
  translator: Translator<T, unknown>,
  scope: Scope | undefined,
): Translator<T, unknown> {
  if (scope === undefined || typeof scope === 'object') return translator
  const d = translator.d as Dictionary
  return { ...translator, d: typeof scope === 'string' ? d[scope] : scope(d as never) }
}
