import { Findings, ignoreNote, Unconvertible, type Note } from '../findings.js'
import { addComments, type JsonMessage } from '../json/read-json.js'
import { chainOf, nestedFallsBack } from '../key-lookup.js'
import type { ReadOptions } from '../options.js'
import { noteLookalike } from '../placeholders/lookalikes.js'
import { createReader } from '../placeholders/reading.js'
import { notePipes } from '../plurals/pipes.js'
import { messagesOf } from '../plurals/plural-keys.js'
import { printIcu, type Piece } from '../print-icu.js'
import { groupFamilies, possibleContexts, type Family } from './families.js'
import { familyPieces, MOST_NESTED, TOKEN, type Scope } from './pieces.js'

const membersOf = ({ units }: Family): JsonMessage[] => [...units.values()].flatMap(messagesOf)

/** i18next has other placeholders only through plugins, so they are converted only when named. */
function textReader(
  messages: JsonMessage[],
  options: ReadOptions,
  findings: Findings,
): Scope['readText'] {
  const isSource = ({ locale }: JsonMessage): boolean => locale === options.sourceLocale
  const sources = new Map(messages.filter(isSource).map(({ key, text }) => [key, text]))
  const readingOf = createReader([], options, findings)

  return (message, note): Piece[] => {
    const { key, text } = message
    const source = isSource(message) ? undefined : sources.get(key)
    if (source === undefined) notePipes(text, note)
    if (!options.placeholders?.length) {
      noteLookalike(
        text.split(TOKEN).filter((_, i) => i % 2 === 0),
        note,
        source,
      )
      return [text]
    }
    // What is left is mostly i18next's own syntax, which is read next.
    const quiet: Note = (topic, remark) => void (topic !== 'lookalike' && note(topic, remark))
    return readingOf({ key, texts: [source ?? text], isPlural: false }).read(text, quiet)
  }
}

/** Converts i18next's JSON, versions 3 and 4. All locales go in together, as they share their keys. */
export function convertI18next(
  messages: JsonMessage[],
  options: ReadOptions,
  findings: Findings,
): void {
  const { sourceLocale } = options
  const locales = groupFamilies(messages, options, findings)
  const source = locales.get(sourceLocale) ?? new Map<string, Family>()
  const readText = textReader(messages, options, findings)

  for (const [suffix, keys] of possibleContexts(source)) {
    const kept = keys.length > 1 ? `is one of ${keys.length} keys kept` : 'is kept'
    const advice = `If _${suffix} is a context, import with --context ${suffix}.`
    findings.remark(
      membersOf(source.get(keys[0]!)!)[0]!,
      'plural-lookalike',
      `${kept} under its own name. ${advice}`,
    )
  }

  function convert(family: Family, locale: string, note: Note, told = findings): string {
    const chain = chainOf(locale, sourceLocale)
    const find = (key: string): Family | undefined =>
      chain.map((tag) => locales.get(tag)?.get(key)).find(Boolean)
    const budget = { left: MOST_NESTED }
    const scope = {
      locale,
      findings: told,
      note,
      find,
      readText,
      bindings: new Map(),
      trail: [],
      budget,
    }
    return printIcu(familyPieces(family, scope), note)
  }

  /** i18next looks a nested key up in the reader's locale, also in a message that fell back. */
  function inheritNesting(locale: string, from: string, seen: Set<string>): void {
    for (const [key, family] of locales.get(from) ?? []) {
      const members = membersOf(family)
      if (seen.has(key) || !seen.add(key) || !members.some(({ text }) => text.includes('$t(')))
        continue
      const where = { ...members[0]!, key, locale }
      try {
        const [own, inherited] = [locale, from].map((tag) =>
          convert(family, tag, ignoreNote, new Findings()),
        )
        if (own === inherited) continue
        if (locale.startsWith(`${from}-`)) findings.add(where, () => own!)
        else findings.remark(where, 'nested', nestedFallsBack(locale, from))
      } catch (error) {
        if (!(error instanceof Unconvertible)) throw error
      }
    }
  }

  for (const [locale, families] of locales) {
    for (const [key, family] of families) {
      const members = membersOf(family)
      findings.add({ ...members[0]!, key }, (note) => convert(family, locale, note))
      addComments(key, members, sourceLocale, findings)
    }
    const seen = new Set(families.keys())
    for (const from of chainOf(locale, sourceLocale).slice(1)) inheritNesting(locale, from, seen)
  }
}
