import type { Argument, CompiledMessage } from '../../../lib/i18n/catalogue.js'
import { argumentsOf } from '../build/arguments.js'

/** Enough counts to tell a category that names one number from one that names many. */
const COUNTS = Array.from({ length: 202 }, (_, count) => count)
const fewest = new Map<string, Set<string>>()

/** The categories that a word can stand for: `one` in English and French, but not in Russian. */
function spelledCategories(locale: string, kind: 'plural' | 'ordinal'): Set<string> {
  const id = `${locale} ${kind}`
  if (!fewest.has(id)) {
    const rules = new Intl.PluralRules([locale, 'en'], {
      type: kind === 'plural' ? 'cardinal' : kind,
    })
    const all = COUNTS.map((count) => rules.select(count))
    // A category that no count here takes is for fractions or millions, or is never chosen.
    const named = ['zero', 'one', 'two', 'few', 'many'] as const
    fewest.set(id, new Set(named.filter((name) => all.filter((c) => c === name).length <= 2)))
  }
  return fewest.get(id)!
}

/** How an argument that the reader sees is written. A select or a plural only chooses. */
function shownAs([name, kind]: Argument): string[] {
  if (kind === 'select' || kind === 'plural' || kind === 'ordinal') return []
  return [kind === 'tag' ? `<${name}>` : `{${name}}`]
}

/** What a message shows whichever case is chosen. An exact case, such as `=0`, may say anything. */
function alwaysShown(message: CompiledMessage, locale: string): string[] {
  if (typeof message === 'string') return []
  return message.flatMap((part): string[] => {
    if (typeof part === 'string') return []
    const [name, kind] = part
    if (kind === 'tag') return [...shownAs(part), ...alwaysShown(part[2], locale)]
    if (kind !== 'select' && kind !== 'plural' && kind !== 'ordinal') return shownAs(part)

    const spelled = kind === 'select' ? new Set() : spelledCategories(locale, kind)
    const cases = Object.entries(part[2])
      .filter(([choice]) => !choice.startsWith('=') && !(choice === 'zero' && spelled.has(choice)))
      .map(([choice, text]) => [
        ...alwaysShown(text, locale),
        ...(spelled.has(choice) ? [`{${name}}`] : []),
      ])
    return cases[0]!.filter((shown) => cases.every((other) => other.includes(shown)))
  })
}

interface Written {
  message: CompiledMessage
  locale: string
}

/** What to say of the placeholders and tags that the source shows and a translation does not. */
export function droppedArguments(source: Written, translation: Written): string | undefined {
  const expected = new Set(argumentsOf(source.message).flatMap(shownAs))
  if (!expected.size) return undefined

  const somewhere = argumentsOf(translation.message).flatMap(shownAs)
  const absent = [...expected].filter((shown) => !somewhere.includes(shown))
  if (absent.length) return `drops ${absent.join(', ')}, which the ${source.locale} message shows.`

  const everywhere = alwaysShown(translation.message, translation.locale)
  const partial = [...new Set(alwaysShown(source.message, source.locale))].filter(
    (shown) => !everywhere.includes(shown),
  )
  return partial.length
    ? `drops ${partial.join(', ')} in one of its cases, which the ${source.locale} message always shows.`
    : undefined
}
