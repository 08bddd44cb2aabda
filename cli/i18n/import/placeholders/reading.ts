/** How the texts of one key are read: its source decides for every translation. */
import type { Findings, Note } from '../findings.js'
import type { ReadOptions } from '../options.js'
import { argumentName, type Piece } from '../print-icu.js'
import { countSyntaxes, isRare, likelySyntaxes, SIGNED_BRACES, syntaxesIn } from './detect.js'
import { noteDoubledApostrophe, noteLookalike, noteSign } from './lookalikes.js'
import type { Placeholder } from './placeholder.js'
import { hasStrayPercent } from './printf.js'
import { placeholdersIn, SYNTAXES, tokenize, type SyntaxName } from './syntaxes.js'

export interface SourceTexts {
  key: string
  /** The source message, or each of its plural forms. */
  texts: string[]
  isPlural: boolean
  /** The syntaxes that the entry itself names, as a PO entry's `c-format` does. */
  declared?: SyntaxName[]
  /** The syntaxes that the entry says it does not use, as `no-c-format` does. */
  denied?: SyntaxName[]
}

export interface Reading {
  /** The name of the value that picks the plural form. */
  count: string
  read: (text: string, note: Note) => Piece[]
}

const COUNT_NAME = /^(count|n|num|number|smart_count|pluralcount)$/i

export const isCountName = (name: string): boolean => COUNT_NAME.test(name)

/**
 * The placeholder that shows a plural's count, if only one can be meant. A lone `%s` must stand
 * before a word, as in "%s files": in "Send messages to %s?" it is a name.
 */
function countAmong(placeholders: Placeholder[], texts: string[]): string | undefined {
  const only = (some: Placeholder[]): string | undefined =>
    new Set(some.map(({ name }) => name)).size === 1 ? some[0]!.name : undefined
  const precedesWord = ({ written }: Placeholder): boolean =>
    texts.some((text) =>
      text
        .split(written)
        .slice(1)
        .some((after) => /^\s?\p{L}/u.test(after)),
    )
  return (
    placeholders.find(({ name }) => isCountName(name))?.name ??
    only(placeholders.filter(({ isInteger }) => isInteger)) ??
    (only(placeholders) === '0' && placeholders.some(precedesWord) ? '0' : undefined)
  )
}

/** What a translation's values do otherwise than its source's, which printf does not forgive. */
function noteOtherValues(
  own: Placeholder[],
  source: SourceTexts,
  all: Placeholder[],
  note: Note,
): void {
  for (const { name, written, isInteger } of all) {
    const uses = own.filter((placeholder) => placeholder.name === name)
    const asNumber = !isInteger && uses.find((use) => use.isInteger)
    if (asNumber) note('values', `has ${asNumber.written} where its source has ${written}.`)
    else if (!uses.length && !source.isPlural)
      note('values', `does not show its source's ${written}.`)
  }
}

/** Makes the reader of a catalogue whose messages are text with placeholders in it. */
export function createReader(
  sources: SourceTexts[],
  options: ReadOptions,
  findings: Findings,
): (source: SourceTexts) => Reading {
  const counts = countSyntaxes(sources.map(({ texts }) => texts.join('\n')))
  const likely = likelySyntaxes(counts)

  function guessedSyntaxes({ key, texts, denied }: SourceTexts): SyntaxName[] {
    const found = syntaxesIn(texts.join('\n'))
    if (SIGNED_BRACES.some((name) => found.has(name) && !likely.includes(name)))
      found.set('brace', '')
    const guessed = likely.filter((name) => found.has(name) && !denied?.includes(name))
    for (const name of guessed) {
      const statement = `${SYNTAXES[name].example} (${name}) is read as a placeholder in`
      findings.guess(statement, key, 'To name the syntaxes, pass --placeholders <names or none>.')
    }
    return guessed
  }

  function countOf({ key, isPlural, texts }: SourceTexts, all: Placeholder[]): string | undefined {
    if (!isPlural || options.hasSeparateCount(key)) return undefined
    const name = countAmong(all, texts)
    if (name && !isCountName(name)) {
      const remedy = 'If a call passes the count beside it, pass --separate-count <keys>.'
      findings.guess('The only number or value is taken for the count in', key, remedy)
    }
    return name
  }

  return (source) => {
    const { declared, texts } = source
    const given = options.placeholders
    const isGuessed = !declared && !given
    const syntaxes = isGuessed ? guessedSyntaxes(source) : [...(declared ?? []), ...(given ?? [])]
    const all = texts.flatMap((text) => placeholdersIn(text, syntaxes))
    const counted = countOf(source, all)
    const count = !counted || /^\d+$/.test(counted) ? 'count' : counted

    function read(text: string, note: Note): Piece[] {
      const isSource = texts.includes(text)
      const tokens = tokenize(text, syntaxes)
      const own = tokens.filter((token) => typeof token !== 'string')
      const pieces = tokens.map((token): Piece => {
        if (typeof token === 'string') return token
        const { name, format, caveat, syntax, written } = token
        if (caveat) note(...caveat)
        if (isSource && isGuessed && isRare(syntax, counts)) {
          note('doubtful', `has ${written}, which is read as a value. Few messages use ${syntax}.`)
        }
        const value = name === counted ? count : argumentName(name, note)
        return { code: `{${value}${format ? `, ${format}` : ''}}` }
      })

      const isPercentText = source.denied?.includes('printf')
      const rest = tokens.filter((token) => typeof token === 'string')
      const suspects = isPercentText ? rest.flatMap((part) => part.split('%')) : rest
      noteLookalike(suspects, note, isSource ? undefined : texts.join('\n'))
      if (isSource && own.some(({ syntax }) => syntax === 'brace' || syntax === 'brace-format'))
        noteSign(text, note)
      if (own.some(({ syntax }) => syntax === 'brace') && !syntaxes.includes('java-quotes'))
        noteDoubledApostrophe(text, note)
      if (!isSource) noteOtherValues(own, source, all, note)
      if (all.some(({ syntax }) => syntax === 'printf') && hasStrayPercent(text)) {
        note('lookalike', 'has a % that starts no placeholder, which is kept as text.')
      }
      return pieces
    }
    return { count, read }
  }
}
