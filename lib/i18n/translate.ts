import type { Renderer, Values } from './renderer.js'
import { flatten, toRichText } from './rich-text.js'
import type { RichText, TranslatorOptions } from './translator.js'

/** `t` before its keys and values are given their types. */
export interface UntypedTranslate<Key> {
  (key: Key, values?: Values): string
  rich(key: Key, values?: Values): RichText
  has(key: string): boolean
}

const NO_VALUES: Values = {}

export function createTranslate<Key>(
  rendererOf: (key: Key) => Renderer,
  has: (key: string) => boolean,
): UntypedTranslate<Key> {
  function t(key: Key, values?: Values): string {
    const rendered = rendererOf(key)(values ?? NO_VALUES)
    return typeof rendered === 'string' ? rendered : flatten(rendered).join('')
  }
  t.rich = (key: Key, values?: Values) => toRichText(rendererOf(key)(values ?? NO_VALUES))
  t.has = has
  return t
}

/** Hands a failure to `onError`, as "funlens: what: why". */
export function report(options: TranslatorOptions, what: string, cause: unknown): void {
  const { onError = console.error } = options
  const why = cause instanceof Error ? cause.message : String(cause)
  onError(new Error(`funlens: ${what}: ${why}`, { cause }))
}
