import { UsageError } from '../errors.js'

export const capitalized = (word: string): string =>
  word.replace(/^./u, (first) => first.toUpperCase())

function uncapitalized(word: string): string {
  const isAcronym = word === word.toUpperCase()
  return isAcronym ? word.toLowerCase() : word.replace(/^./u, (first) => first.toLowerCase())
}

/** The words of a name that is to become an identifier. `kind` is what it names, for the error. */
export function wordsOf(name: string, kind: string): string[] {
  const tidy = name.normalize('NFC').trim()
  if (!/^(?=\p{L})\p{ID_Start}[\p{ID_Continue} -]{0,63}$/u.test(tidy)) {
    throw new UsageError(
      `${JSON.stringify(name)} cannot name ${kind}. Begin with a letter, and go on with up to 63 letters, digits, spaces, "-" or "_".`,
    )
  }
  return tidy.split(/[ _-]+/).filter(Boolean)
}

export function camelCase([first = '', ...rest]: string[]): string {
  return uncapitalized(first) + rest.map(capitalized).join('')
}

export interface StoreName {
  /** The file's name with no extension, and the store's label: `user-profile`. */
  stem: string
  /** `userProfileStore` */
  variable: string
  /** `UserProfile` */
  title: string
}

export function storeName(name: string): StoreName {
  const words = wordsOf(name.trim().replace(/(?<=.)(Store|[ _-]+[Ss]tore)$/, ''), 'a store')
  const stem = words.join('-')
  if (/^(con|prn|aux|nul|com\d|lpt\d)$/i.test(stem)) {
    throw new UsageError(`"${name}" cannot name a store, because Windows allows no such file.`)
  }
  const camel = camelCase(words)
  if (camel === 'define' || camel === 'use') {
    throw new UsageError(
      `"${name}" cannot name a store, because ${camel}Store is one of funlens's own.`,
    )
  }
  return { stem, variable: `${camel}Store`, title: capitalized(camel) }
}

/** `useOpenTodos`, from itself or from `open todos`. */
export function hookName(name: string): string {
  const camel = camelCase(wordsOf(name, 'a hook'))
  const hook = /^use[\p{Lu}\d]/u.test(camel) ? camel : `use${capitalized(camel)}`
  if (/^use[A-Z\d]/.test(hook) && hook !== 'useUse') return hook
  throw new UsageError(
    `"${name}" cannot name a hook. React knows a hook by "use" and a capital from A to Z, as in useTodos.`,
  )
}
