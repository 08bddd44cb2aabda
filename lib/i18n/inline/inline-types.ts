import type { AnyValues, IsAnyKey, RichArguments, RichText, TextArguments } from '../translator.js'
import type { MessageValues } from './message-values.js'

/** One message: its ICU text in every language. */
type InlineMessage<Language extends string> = Readonly<Record<Language, string>>

/** Messages, in groups to any depth. */
export interface Translation<Language extends string> {
  readonly [name: string]: InlineMessage<Language> | Translation<Language>
}

type Entries<
  Tree,
  Language extends string,
  Prefix extends string = '',
  Name = keyof Tree,
> = Name extends keyof Tree & (string | number)
  ? Tree[Name] extends InlineMessage<Language>
    ? [`${Prefix}${Name}`, Tree[Name]]
    : string extends Name
      ? never
      : Entries<Tree[Name], Language, `${Prefix}${Name}.`>
  : never

type FromEntries<All> = {
  [Entry in All as Entry extends [infer Key extends string, unknown] ? Key : never]: Entry extends [
    string,
    infer Message,
  ]
    ? Message
    : never
}

/** Each message of a dictionary, by its dotted key. */
export type MessagesByKey<Tree, Language extends string> = FromEntries<Entries<Tree, Language>>

/** Texts that are not literal, such as ones read from a server, may take any values. */
type Arguments<Texts, Rich> = string extends Texts
  ? [values?: Record<string, unknown>]
  : Rich extends true
    ? RichArguments<MessageValues<Texts>>
    : TextArguments<MessageValues<Texts>>

type TextsOf<Message, ByKey> = Message extends keyof ByKey
  ? ByKey[Message][keyof ByKey[Message]]
  : Message extends string
    ? string
    : Message[keyof Message]

type Known<Message, ByKey> = Message extends keyof ByKey | object ? Message : keyof ByKey

/** The `t` of inline dictionaries: it takes a message, or the key of one in `ByKey`. */
export interface InlineTranslate<Language extends string, ByKey = object> {
  <const Message extends InlineMessage<Language> | string>(
    message: Known<Message, ByKey>,
    ...values: IsAnyKey<Message, keyof ByKey> extends true
      ? AnyValues
      : Arguments<TextsOf<Message, ByKey>, false>
  ): string
  /**
   * Renders a message whose tags and values are React nodes.
   *
   * @example
   * t.rich(d.terms, { link: (text) => <a href="/terms">{text}</a> })
   */
  rich<const Message extends InlineMessage<Language> | string>(
    message: Known<Message, ByKey>,
    ...values: IsAnyKey<Message, keyof ByKey> extends true
      ? AnyValues
      : Arguments<TextsOf<Message, ByKey>, true>
  ): RichText
  /**
   * Whether a string is the key of a message in the dictionary.
   *
   * @example
   * t.has(key) ? t(key) : key
   */
  has(key: string): key is keyof ByKey & string
}
