import { argumentsOf } from '../../cli/i18n/build/arguments.js'
import type { Problem } from '../../cli/i18n/problem.js'
import type { Catalogue, CompiledMessage } from '../../lib/i18n/catalogue.js'
import { createI18n } from '../../lib/i18n/index.js'
import type { Original, Values } from './originals.js'

/** Every plural category of the common languages, and a count with a thousands separator. */
const COUNTS = [0, 1, 2, 3, 5, 11, 21, 22, 100, 101, 1234]

const writeTag = (name: string) => (text: unknown) => `<${name}>${[text].flat().join('')}</${name}>`

/** Calls that between them give each number every count, and each select every case. */
function callsFor(messages: CompiledMessage[]): Values[] {
  const choices = new Map<string, unknown[]>()
  for (const [name, kind, cases] of messages.flatMap(argumentsOf)) {
    if (kind === 'tag') choices.set(name, [writeTag(name.replace(/^tag(?=\d)/, ''))])
    else if (kind === 'select')
      choices.set(name, [...(choices.get(name) ?? []), ...Object.keys(cases)])
    else if (kind || name === 'count') choices.set(name, COUNTS)
    else if (!choices.has(name)) choices.set(name, [`«${name}»`])
  }
  const longest = Math.max(1, ...[...choices.values()].map(({ length }) => length))
  const varying = [...choices.values()].filter(({ length }) => length > 1).length
  // With several choices, later rounds shift them against each other.
  return Array.from({ length: longest * (varying > 1 ? longest : 1) }, (_, call) =>
    Object.fromEntries(
      [...choices].map(([name, values], place) => [
        name,
        values[(call + place * Math.floor(call / longest)) % values.length],
      ]),
    ),
  )
}

export interface Comparison {
  /** Messages by outcome: the same, or different for a reason that docs/catalogues.md lists. */
  counts: Map<string, number>
  unexplained: string[]
}

export async function compare(
  original: Original,
  catalogue: Catalogue<string, Record<string, Values>, unknown>,
  problems: Problem[],
): Promise<Comparison> {
  const counts = new Map<string, number>()
  const unexplained: string[] = []
  const i18n = createI18n(catalogue, { onError: ({ message }) => unexplained.push(message) })
  const errors = problems.filter(({ severity }) => severity === 'error')

  for (const locale of original.locales) {
    const { t } = await i18n.translator(locale)
    const own = locale === 'en' ? catalogue.messages : (await catalogue.loaders[locale]!()).messages

    function outcomeOf(key: string): string {
      const isBroken = errors.some((error) => error.locale === locale && error.key === key)
      let outcome = isBroken
        ? 'broken, shown in English'
        : key in own
          ? 'the same'
          : 'untranslated, the same'
      for (const values of callsFor([catalogue.messages[key] ?? '', own[key] ?? ''])) {
        const { text, from } = original.render(isBroken ? 'en' : locale, key, values)
        const ours = t(key, values)
        if (ours === text) continue
        if (key in own && from !== locale)
          outcome = 'a plural form is missing, and another stands in'
        else {
          unexplained.push(`${locale} ${key}\n  ${original.library}: ${text}\n  funlens: ${ours}`)
          return 'different'
        }
      }
      return outcome
    }

    for (const outcome of original.keys.map(outcomeOf))
      counts.set(outcome, (counts.get(outcome) ?? 0) + 1)
  }
  return { counts, unexplained }
}
