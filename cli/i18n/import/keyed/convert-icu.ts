import type { Findings, Note } from '../findings.js'
import { hasIcuArgument } from '../formats.js'
import { noteHiddenPlaceholder, noteIcuLookalikes } from '../icu-text.js'
import { addComments, type JsonMessage } from '../json/read-json.js'
import { parseLingui } from '../lingui.js'
import type { ReadOptions } from '../options.js'
import { isCountName } from '../placeholders/reading.js'
import { notePipes } from '../plurals/pipes.js'
import { pluralCases } from '../plurals/plural-cases.js'
import { groupPlurals, messagesOf } from '../plurals/plural-keys.js'
import { printIcu, type Choice } from '../print-icu.js'

/** Takes ICU messages as they are, and Lingui's with their tags and apostrophes mended. */
export function convertIcu(
  messages: JsonMessage[],
  isLingui: boolean,
  options: ReadOptions,
  findings: Findings,
): void {
  const { sourceLocale } = options
  const isSurelyIcu = Boolean(options.format) || messages.some(({ text }) => hasIcuArgument(text))
  const locales = groupPlurals(
    messages,
    isSurelyIcu ? 'when-told' : 'on-evidence',
    options,
    findings,
  )

  for (const [locale, units] of locales) {
    for (const [key, unit] of units) {
      const members = messagesOf(unit)
      const sources = messagesOf(locales.get(sourceLocale)?.get(key) ?? unit).map(
        ({ text }) => text,
      )

      function convert(note: Note): string {
        for (const { text } of members) {
          noteIcuLookalikes(text, note, sources)
          if (sources.includes(text)) notePipes(text, note)
        }
        const { text } = members[0]!
        if (unit.type) {
          const names = sources.join().match(/(?<=\{\s*)\w+/g) ?? []
          const cases = pluralCases(unit, locale, findings).map(
            ([selector, form]): Choice['cases'][number] => [selector, parseLingui(form.text, note)],
          )
          return printIcu(
            [{ name: [...names].find(isCountName) ?? 'count', type: unit.type, cases }],
            note,
          )
        }
        if (isLingui) return printIcu(parseLingui(text, note), note)
        noteHiddenPlaceholder(text, note)
        return text
      }
      findings.add({ ...members[0]!, key }, convert)
      addComments(key, members, sourceLocale, findings)
    }
  }
}
