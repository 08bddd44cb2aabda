import { argumentsOf } from '../../../cli/i18n/build/arguments.js'
import type { CompiledMessage } from '../../../lib/i18n/catalogue.js'
import { COUNTS, type Values } from './original.js'

export const writeTag = (name: string) => (text: unknown) =>
  `<${name}>${[text].flat().join('')}</${name}>`

/**
 * Calls that between them give each number every count, and each select every case. `names` are
 * those of the original text, so that a placeholder which the import missed gets a value too.
 */
export function valuesFor(messages: CompiledMessage[], names: string[] = []): Values[] {
  const choices = new Map<string, unknown[]>()
  const all = [...messages.flatMap(argumentsOf), ...names.map((name) => [name] as const)]
  for (const [name, kind, cases] of all) {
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
