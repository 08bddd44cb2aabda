/** Reads the arguments of an ICU message in the type system, as the build does for files. */

type Space = ' ' | '\n' | '\t' | '\r'

type Trim<Text> = Text extends `${Space}${infer Rest}` | `${infer Rest}${Space}`
  ? Text extends `${Space}${infer Start}`
    ? Trim<Start>
    : Trim<Rest>
  : Text

/** What follows the apostrophe that closes a quotation. */
type AfterQuotation<Text> = Text extends `${string}'${infer Rest}`
  ? Rest extends `'${infer StillQuoted}`
    ? AfterQuotation<StillQuoted>
    : Rest
  : ''

/** The message without what apostrophes make literal. */
type Unquote<Text, Done extends string = ''> = Text extends `${infer Head}'${infer Rest}`
  ? Rest extends `'${infer Next}`
    ? Unquote<Next, `${Done}${Head}`>
    : Rest extends `${'{' | '}' | '<' | '>' | "#'"}${string}`
      ? Unquote<AfterQuotation<Rest>, `${Done}${Head}`>
      : Unquote<Rest, `${Done}${Head}`>
  : `${Done}${Text & string}`

type Kind = 'text' | 'select' | 'date' | 'number' | 'tag'

type KindOf<Format> = Format extends `${'number' | 'plural' | 'selectordinal'}${string}`
  ? 'number'
  : Format extends `${'date' | 'time'}${string}`
    ? 'date'
    : 'select'

/** The use, `[name, kind]`, of the argument that `Text` starts inside. */
type UseAt<Text> = Text extends `${infer Body}}${string}`
  ? Body extends `${infer Name},${infer Format}`
    ? [Trim<Name>, KindOf<Trim<Format>>]
    : [Trim<Body>, 'text']
  : never

/** The open braces that remain after those that `Text` closes. */
type Close<Text, Open extends unknown[]> = Text extends `${string}}${infer Rest}`
  ? Close<Rest, Open extends [unknown, ...infer Outer] ? Outer : []>
  : Open

/** Braces alternate: one inside an argument opens a case, and any other opens an argument. */
type ArgumentUses<
  Text,
  Open extends unknown[] = [],
  Uses = never,
> = Text extends `${infer Head}{${infer Rest}`
  ? Close<Head, Open> extends ['argument', ...infer Outer]
    ? ArgumentUses<Rest, ['case', 'argument', ...Outer], Uses>
    : ArgumentUses<Rest, ['argument', ...Close<Head, Open>], Uses | UseAt<Rest>>
  : Uses

type TagUses<Text, Uses = never> = Text extends `${string}</${infer Name}>${infer Rest}`
  ? TagUses<Rest, Uses | [Trim<Name>, 'tag']>
  : Uses

type UsesOf<Text> = Text extends string
  ? ArgumentUses<Unquote<Text>> | TagUses<Unquote<Text>>
  : never

/** The strictest use decides: `{count}` in one language and a plural in another is a number. */
type ValueOf<Kinds> = 'tag' extends Kinds
  ? (text: string) => string
  : 'number' extends Kinds
    ? number
    : 'date' extends Kinds
      ? Date | number
      : 'select' extends Kinds
        ? string | boolean
        : string | number

type ValuesOfUses<Uses> = [Uses] extends [never]
  ? void
  : [Uses] extends [[infer Names extends string, Kind]]
    ? { [Name in Names]: ValueOf<Extract<Uses, [Name, Kind]>[1]> }
    : never

/** The values that a message takes, given its text in every language; `void` for none. */
export type MessageValues<Texts> = ValuesOfUses<UsesOf<Texts>>
