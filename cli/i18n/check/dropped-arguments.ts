import type { Argument, CompiledMessage } from '../../../lib/i18n/catalogue.js'
import { argumentsOf } from '../build/arguments.js'

type Plural = Extract<Argument, { 1: 'plural' | 'ordinal' }>

/** Enough counts to tell a category that stands for one number from one that stands for many. */
const COUNTS = Array.from({ length: 202 }, (_, count) => count)
const categoriesOfCounts = new Map<string, string[]>()

/** The whole numbers that choose one category of a plural, having no exact case of their own. */
function countsOf([, kind, cases, offset = 0]: Plural, category: string, locale: string): number[] {
  const id = `${locale} ${kind}`
  if (!categoriesOfCounts.has(id)) {
    const rules = new Intl.PluralRules([locale, 'en'], {
      type: kind === 'plural' ? 'cardinal' : kind,
    })
    categoriesOfCounts.set(
      id,
      COUNTS.map((count) => rules.select(count)),
    )
  }
  const categories = categoriesOfCounts.get(id)!
  return COUNTS.filter((count) => categories[count] === category && !cases[`=${count + offset}`])
}

const isPlural = (part: Argument): part is Plural => part[1] === 'plural' || part[1] === 'ordinal'

const written = ([name, kind]: Argument): string => (kind === 'tag' ? `<${name}>` : `{${name}}`)

/**
 * The placeholders and tags that a reader sees; a select or a plural only chooses. `ofPlural` gives
 * what each case of a plural shows, and `join` makes one list of the lists of several cases.
 */
function shownIn(
  message: CompiledMessage,
  join: (cases: string[][]) => string[],
  ofPlural: (plural: Plural, shown: (text: CompiledMessage) => string[]) => string[][],
): string[] {
  const shown = (text: CompiledMessage): string[] => shownIn(text, join, ofPlural)
  if (typeof message === 'string') return []
  return message.flatMap((part): string[] => {
    if (typeof part === 'string') return []
    if (isPlural(part)) return join(ofPlural(part, shown))
    if (part[1] === 'select') return join(Object.values(part[2]).map(shown))
    return [written(part), ...(part[1] === 'tag' ? shown(part[2]) : [])]
  })
}

/** What a message shows in any case, among those that the translation has too: Japanese has no `one`. */
function everShown(message: CompiledMessage, translation: CompiledMessage): string[] {
  const plurals = argumentsOf(translation).filter(isPlural)
  return shownIn(
    message,
    (cases) => cases.flat(),
    ([name, , cases], shown) =>
      Object.entries(cases)
        .filter(
          ([choice]) =>
            choice === 'other' ||
            plurals.some(([own, , all]) => own === name && all[choice] !== undefined),
        )
        .map(([, text]) => shown(text)),
  )
}

/**
 * What a message shows whichever case is chosen. An exact case, or one for 0 alone, may say anything.
 * A word may stand for the count where a category has few: `one` in French, but not in Russian.
 */
function alwaysShown({ message, locale }: Written): string[] {
  return shownIn(
    message,
    ([first = [], ...rest]) =>
      first.filter((shown) => rest.every((other) => other.includes(shown))),
    (plural, shown) =>
      Object.entries(plural[2]).flatMap(([choice, text]) => {
        if (choice === 'other') return [shown(text)]
        const counts = countsOf(plural, choice, locale)
        if (!counts.some(Boolean)) return []
        return [[...shown(text), ...(counts.length <= 2 ? [written(plural)] : [])]]
      }),
  )
}

interface Written {
  message: CompiledMessage
  locale: string
}

/** What to say of the placeholders and tags that the source shows and a translation does not. */
export function droppedArguments(source: Written, translation: Written): string | undefined {
  if (typeof source.message === 'string') return undefined
  const lacking = (expected: string[], found: string[]): string =>
    [...new Set(expected)].filter((shown) => !found.includes(shown)).join(', ')

  const { message } = translation
  const absent = lacking(everShown(source.message, message), everShown(message, message))
  if (absent) return `drops ${absent}, which the ${source.locale} message shows.`

  const partial = lacking(alwaysShown(source), alwaysShown(translation))
  return partial
    ? `drops ${partial} in one of its cases, which the ${source.locale} message always shows.`
    : undefined
}
