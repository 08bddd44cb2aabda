/**
 * The compiled form of messages. Apps commit it in their generated modules, so it only ever grows:
 * a later runtime must render everything that an earlier compiler wrote.
 */

/** Plain text, or the parts to join. */
export type CompiledMessage = string | readonly Part[]

export type Cases = Readonly<Record<string, CompiledMessage>>

/** `scale` multiplies the value first, as ICU's `::percent scale/100` asks. */
export type NumberOptions = Intl.NumberFormatOptions & { readonly scale?: number }

export type Argument =
  | readonly [name: string, kind?: undefined]
  | readonly [name: string, kind: 'number', options?: NumberOptions]
  | readonly [name: string, kind: 'date', options?: Intl.DateTimeFormatOptions]
  | readonly [name: string, kind: 'select', cases: Cases]
  | readonly [name: string, kind: 'plural' | 'ordinal', cases: Cases, offset?: number]
  | readonly [name: string, kind: '#', offset?: number]
  | readonly [name: string, kind: 'tag', children: CompiledMessage]

export type Part = string | Argument

/** One locale's messages by key, as a generated module exports them. */
export type CompiledMessages = Readonly<Record<string, CompiledMessage>>

/** What `funlens i18n build` writes to `generated/index.ts`, for `createI18n`. */
export interface Catalogue<Locale extends string, Messages, Dictionary> {
  readonly format: 1
  readonly sourceLocale: Locale
  /** The source locale's messages: the last fallback, so they are always at hand. */
  readonly messages: CompiledMessages
  /** Every other locale, as a lazy chunk. */
  readonly loaders: Readonly<Record<string, () => Promise<{ messages: CompiledMessages }>>>
  /** By locale, the maximized tags that CLDR sends to it though their spelling does not. */
  readonly readers?: Readonly<Record<string, RegExp>>
  /** By locale, its whole chain of fallbacks, where CLDR's differs from what the tags suggest. */
  readonly parents?: Readonly<Record<string, readonly string[]>>
  /** Carries the types to `createI18n`; never set. */
  readonly types?: { locale: Locale; messages: Messages; dictionary: Dictionary }
}
