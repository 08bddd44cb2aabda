/** Converts text with placeholders in it, as Rails, Laravel, Symfony, Polyglot and Vue I18n have it. */
import type { Findings, Note } from '../findings.js'
import { addComments, type JsonMessage } from '../json/read-json.js'
import type { ReadOptions } from '../options.js'
import { createReader, type SourceTexts } from '../placeholders/reading.js'
import {
  formTexts,
  judgePipes,
  notePipes,
  pipeCases,
  splitForms,
  type Case,
} from '../plurals/pipes.js'
import { pluralCases } from '../plurals/plural-cases.js'
import { groupPlurals, messagesOf, type Unit } from '../plurals/plural-keys.js'
import { printIcu, type Choice, type Piece } from '../print-icu.js'

/** Vue I18n's `{'@'}`, by which a message has a character that would be syntax. */
const VUE_LITERAL = /\{ *'((?:[^'\\]|\\.)*)' *\}/

interface Source extends SourceTexts {
  hasPipes: boolean
}

export function convertPlain(
  messages: JsonMessage[],
  isVue: boolean,
  options: ReadOptions,
  findings: Findings,
): void {
  const { sourceLocale } = options
  const locales = groupPlurals(messages, 'on-evidence', options, findings)

  const hasPipePlurals = messages.some(({ text }) => judgePipes(text) === 'plural')

  function hasPipes(key: string, message: JsonMessage): boolean {
    if (options.isNotPlural(key) || splitForms(message.text).length < 2) return false
    if (options.isPlural(key) || options.format === 'vue') return true
    const verdict = judgePipes(message.text)
    if (verdict === 'plural' || (isVue && verdict === 'doubtful')) {
      const remedy = 'To keep a message as text, pass --not-plural <keys>.'
      findings.guess('Pipes are read as parting the forms of a plural in', key, remedy)
      return true
    }
    if (isVue || verdict === 'doubtful' || hasPipePlurals) {
      const advice = `If it parts the forms of a plural, pass --plural ${JSON.stringify(key)}.`
      findings.remark(message, 'plural-lookalike', `has a pipe, which is kept as text. ${advice}`)
    }
    return false
  }

  const sources = new Map<string, Source>()
  const all = [...locales.values()]
  for (const [key, unit] of [
    ...(locales.get(sourceLocale) ?? []),
    ...all.flatMap((units) => [...units]),
  ]) {
    if (sources.has(key)) continue
    const isPiped = !unit.type && hasPipes(key, unit.bare!)
    const texts = messagesOf(unit).flatMap(({ text }) => (isPiped ? formTexts(text) : [text]))
    const isPlural = isPiped || all.some((units) => units.get(key)?.type)
    sources.set(key, { key, texts, isPlural, hasPipes: isPiped })
  }
  const readingOf = createReader([...sources.values()], options, findings)

  function casesOf(
    unit: Unit<JsonMessage>,
    source: Source,
    locale: string,
    note: Note,
  ): Case[] | undefined {
    if (unit.type)
      return pluralCases(unit, locale, findings).map(([name, { text }]) => [name, text])
    const { text } = unit.bare!
    // English may have one form where a translation needs several.
    if (!source.isPlural) {
      if (locale !== sourceLocale && !source.texts[0]!.includes('|')) notePipes(text, note)
      return undefined
    }
    if (!source.hasPipes) return [['other', text]]
    return pipeCases(text, { locale, isVue, hasZero: source.texts.length === 3 }, note)
  }

  for (const [locale, units] of locales) {
    for (const [key, unit] of units) {
      const [source, members] = [sources.get(key)!, messagesOf(unit)]
      findings.add({ ...members[0]!, key }, (note) => {
        const { count, read } = readingOf(source)
        const piecesOf = (text: string): Piece[] =>
          read(text, note).flatMap((piece) =>
            isVue && typeof piece === 'string' ? piece.split(VUE_LITERAL) : [piece],
          )
        const cases = casesOf(unit, source, locale, note)?.map(
          ([name, text]): Choice['cases'][number] => [name, piecesOf(text)],
        )
        return printIcu(
          cases ? [{ name: count, type: unit.type ?? 'plural', cases }] : piecesOf(unit.bare!.text),
          note,
        )
      })
      addComments(key, members, sourceLocale, findings)
    }
  }
}
