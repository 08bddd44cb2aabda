import type { Format } from './format.js'

/** Assignable to React's `ReactElement`, which this entry cannot import. */
interface RichElement {
  type: string
  props: unknown
  key: string | null
}

/** What `t.rich` returns and hands to a tag's function: a valid React child. */
export type RichText = string | (string | RichElement)[]

type Node = string | number | bigint | boolean | object | null | undefined

/** In `t.rich`, a tag's function and a plain placeholder may give any React node. */
type RichValues<Values> = {
  [Name in keyof Values]: Values[Name] extends (text: string) => string
    ? (text: RichText) => Node
    : string | number extends Values[Name]
      ? Node
      : Values[Name]
}

/** A key that may be one of several needs the values of them all. */
type Intersect<Union> = (Union extends object ? (all: Union) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never

/** The arguments after the key. `void` stands for a message that takes no values. */
export type TextArguments<Values> = [Values] extends [void] ? [] : [values: Intersect<Values>]
export type RichArguments<Values> = [Values] extends [void]
  ? []
  : [values: RichValues<Intersect<Values>>]

/**
 * A wrong key is checked against this and not against a constraint, so that the compiler blames
 * the key, and suggests the right one, instead of complaining about the number of arguments.
 */
type Known<Key, Keys> = Key extends Keys ? Key : Keys

type IsUnion<Key, All = Key> = Key extends unknown ? ([All] extends [Key] ? false : true) : never

/** A key that may be any at all, as after `t.has`, is known only at run time, and its values too. */
export type IsAnyKey<Key, Keys> = [Keys] extends [Key]
  ? true extends IsUnion<Keys>
    ? true
    : false
  : false

export type AnyValues = [values?: Readonly<Record<string, unknown>>]

/**
 * The `t` function. `Messages` maps each key to the values that its message takes. `Keys` is a
 * parameter so that it is worked out once: TypeScript would list every key anew at each call.
 */
export interface Translate<Messages, Keys extends keyof Messages = keyof Messages> {
  <Key extends string>(
    key: Known<Key, Keys>,
    ...values: [Key] extends [Keys]
      ? IsAnyKey<Key, Keys> extends true
        ? AnyValues
        : TextArguments<Messages[Key]>
      : [values?: unknown]
  ): string
  /**
   * Renders a message whose tags and values are React nodes.
   *
   * @example
   * t.rich(d.terms, { link: (text) => <a href="/terms">{text}</a> })
   */
  rich<Key extends string>(
    key: Known<Key, Keys>,
    ...values: [Key] extends [Keys]
      ? IsAnyKey<Key, Keys> extends true
        ? AnyValues
        : RichArguments<Messages[Key]>
      : [values?: unknown]
  ): RichText
  /**
   * Whether a string is the key of a message, in this language or one that it falls back to.
   *
   * @example
   * const key = `errors.${code}` as const
   * t.has(key) ? t(key) : t('errors.unknown')
   */
  has(key: string): key is Keys & string
}

/** Everything that showing text in one language takes. */
export interface Translator<T, Dictionary, Locale extends string = string> {
  readonly t: T
  readonly d: Dictionary
  readonly format: Format
  /** The locale of the catalogue whose messages are shown: `de`. */
  readonly language: Locale
  /** The locale of numbers and dates, which is `language` with the reader's region: `de-CH`. */
  readonly locale: string
  readonly dir: 'ltr' | 'rtl'
}

/** `useTranslator`. Its argument narrows `d`; a key given as a string is always the whole key. */
export interface UseTranslator<T, Dictionary, Locale extends string = string> {
  (): Translator<T, Dictionary, Locale>
  <Picked>(pick: (d: Dictionary) => Picked): Translator<T, Picked, Locale>
  <Name extends keyof Dictionary>(
    namespaces: readonly Name[],
  ): Translator<T, Pick<Dictionary, Name>, Locale>
  <Name extends keyof Dictionary>(namespace: Name): Translator<T, Dictionary[Name], Locale>
}

/** Options that files and inline dictionaries share. */
export interface TranslatorOptions {
  /** The IANA zone that dates are shown in. Without it, each host uses its own. */
  timeZone?: string
  /** Told of a message that a language lacks, as it falls back. */
  onMissing?: (missing: { key: string; locale: string }) => void
  /** Told of a locale that did not load, or a message that did not render. Logs by default. */
  onError?: (error: Error) => void
}
