/** Finds the keys that code spells anywhere, which may be on their way to a call that is not traced. */
import type { KeyUses } from './find-keys.js'
import type { KeyIndex } from './key-index.js'
import type { Modules } from './modules.js'
import { fixedTexts } from './syntax.js'

/** The module by which `i18n migrate` lets computed keys stay as they were written for i18next. */
const LOOKUP = /\/i18next\/lookup\.m?[jt]s$/

/** How an app may write its keys. */
export interface Spelling {
  /** By each way to write a key, the keys that it may mean. */
  keys: Map<string, string[]>
  /** A key may be written as i18next has it: as `ns:key`, or without its namespace, prefix or context. */
  isLoose: boolean
}

function looseForms(key: string): string[] {
  const stems = [key, ...[...key.matchAll(/_/g)].map(({ index }) => key.slice(0, index))]
  return stems.flatMap((stem) => [
    stem,
    stem.replace('.', ':'),
    ...[...stem.matchAll(/\.(?=\S)/g)].map(({ index }) => stem.slice(index + 1)),
  ])
}

export function spellingOf(ids: string[], index: KeyIndex): Spelling {
  const isLoose = ids.some((id) => LOOKUP.test(id))
  const keys = new Map<string, string[]>()
  for (const key of index.keys) {
    for (const form of isLoose ? looseForms(key) : [key]) {
      if (form && !keys.get(form)?.push(key)) keys.set(form, [key])
    }
  }
  return { keys, isLoose }
}

/** Adds the keys that each module's templates and sums could spell. */
export function addComputedKeys(
  modules: Modules,
  index: KeyIndex,
  { isLoose }: Spelling,
  { keys }: KeyUses,
): void {
  const loosened = ([first = '', ...rest]: string[]): string[] => [
    '',
    first.replace(':', '.'),
    ...rest,
    '',
  ]
  for (const id of modules.ids) {
    const module = /\$\{|\+/.test(modules.read(id)!.text) ? modules.open(id) : undefined
    const spelled = (module?.nodes('TemplateLiteral', 'BinaryExpression') ?? [])
      .map(fixedTexts)
      .filter((texts) => /\p{L}/u.test(texts.join('')))
      .flatMap((texts) =>
        isLoose && /[.:_]/.test(texts.join('')) ? [texts, loosened(texts)] : [texts],
      )
      .flatMap((texts) => index.matching(texts))
    if (spelled.length) keys.set(id, new Set([...(keys.get(id) ?? []), ...spelled]))
  }
}

/**
 * The keys that stand between quotes in a chunk's code. The chunk is read and not its modules,
 * because a bundler moves constants, and because a key may be in JSON or in a third party's code.
 */
export function quotedKeys(code: string, { keys }: Spelling): string[] {
  const plain = code.replace(/\\u([\da-f]{4})|\\x([\da-f]{2})|\\([^])/gi, unescape)
  const texts = new Set([
    ...['"', "'", '`'].flatMap((quote) => plain.split(quote)),
    ...[...keys.keys()].filter((form) => /["'`]/.test(form) && plain.includes(form)),
  ])
  return [...texts].flatMap((text) => keys.get(text) ?? [])
}

function unescape(_all: string, long?: string, short?: string, char = ''): string {
  const code = long ?? short
  return code ? String.fromCharCode(parseInt(code, 16)) : ({ n: '\n', t: '\t' }[char] ?? char)
}
