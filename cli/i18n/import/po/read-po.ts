import { Unconvertible, type Findings, type Note } from '../findings.js'
import type { ReadOptions } from '../options.js'
import { createReader, type Reading, type SourceTexts } from '../placeholders/reading.js'
import { notePipes } from '../plurals/pipes.js'
import { remembered } from '../remembered.js'
import { convertEntry } from './convert-entry.js'
import { detectPoDialects, isOnlyAnId, keyOf, type NamedPo, type PoDialect } from './dialect.js'
import { readFormatFlags } from './format-flags.js'
import { mapPluralForms, parseFormula, type PluralMapping } from './plural-formula.js'
import type { PoEntry } from './po-file.js'

/** What gettext does with a `msgid` and its plural, and with a file that has no formula. */
const singularForOne = (n: number): number => (n === 1 ? 0 : 1)

function mappingOf({ headers, locale }: NamedPo, forms: number): PluralMapping {
  const header = headers.get('plural-forms') ?? ''
  const source = /\bplural\s*=(?!\s*EXPRESSION)([^;]+)/.exec(header)?.[1]
  if (source) {
    const formula = parseFormula(source)
    const declared = Number(/\bnplurals\s*=\s*(\d+)/.exec(header)?.[1] ?? forms)
    // For a form past the declared number, GNU gettext takes the first.
    return mapPluralForms((n) => (formula(n) < declared ? formula(n) : 0), forms, locale)
  }
  if (forms <= 2) return mapPluralForms(forms === 2 ? singularForOne : () => 0, forms, locale)
  throw new Unconvertible(`has ${forms} plural forms, and the file has no Plural-Forms header.`)
}

const isTranslated = ({ flags, msgstr }: PoEntry): boolean =>
  !flags.includes('fuzzy') && msgstr.some(Boolean)

/** Where a `msgid` is a key, Zope and Plone give the message in a comment. */
const DEFAULT_TEXT = /^Default: "(.*)"$/

function idsOf({ msgid, msgidPlural, extracted }: PoEntry): string[] {
  if (msgidPlural !== undefined) return [msgid, msgidPlural || msgid]
  const text = extracted.map((line) => DEFAULT_TEXT.exec(line)?.[1]).find(Boolean)
  return [text?.replaceAll('\\n', '\n').replace(/\\(["\\])/g, '$1') ?? msgid]
}

interface PoWithDialect {
  po: NamedPo
  dialect: PoDialect
}

/** Each key's source texts: those of the source locale's file, or else of the first that has it. */
function sourceTextsOf(
  files: PoWithDialect[],
  { sourceLocale }: ReadOptions,
): Map<string, SourceTexts> {
  const sources = new Map<string, SourceTexts>()
  for (const { po, dialect } of files) {
    for (const entry of po.entries) {
      const key = keyOf(entry, dialect, po)
      const isOwn = po.locale === sourceLocale && isTranslated(entry)
      if (sources.has(key) && !isOwn) continue
      const texts = isOwn ? entry.msgstr : idsOf(entry)
      const isPlural = entry.msgidPlural !== undefined
      sources.set(key, { key, texts, isPlural, ...readFormatFlags(entry.flags) })
    }
  }
  return sources
}

function addComments(
  entry: PoEntry,
  key: string,
  { po, dialect }: PoWithDialect,
  sourceLocale: string,
  findings: Findings,
): void {
  const { file, locale } = po
  const place = { file, line: entry.line, key }
  const shared = entry.extracted.filter(
    (line) => dialect === 'export' || !(line.startsWith('js-lingui') || DEFAULT_TEXT.test(line)),
  )
  if (entry.hasReference) findings.references++
  if (locale === sourceLocale) {
    return findings.comment({ ...place, locale }, [...shared, ...entry.notes].join('\n'))
  }
  findings.comment({ ...place, locale }, entry.notes.join('\n'))
  findings.comment({ ...place, locale: sourceLocale }, shared.join('\n'), findings.quotedComments)
}

/** Reads PO files together, as a key's source decides how each translation of it is read. */
export function readPoFiles(all: NamedPo[], options: ReadOptions, findings: Findings): void {
  const { sourceLocale } = options
  const dialects = detectPoDialects(all, options, findings)
  // A template goes first, so that the source locale's own file has the last word.
  const rank = ({ po }: PoWithDialect): number =>
    po.locale !== sourceLocale ? 2 : Number(po.entries.some(isTranslated))
  const files = all
    .map((po, i) => ({ po, dialect: dialects[i]! }))
    .sort((a, b) => rank(a) - rank(b))

  const sources = sourceTextsOf(files, options)
  const plain = sourceTextsOf(
    files.filter(({ dialect }) => dialect === 'gettext'),
    options,
  )
  const readingOf = remembered<SourceTexts, Reading>(
    createReader([...plain.values()], options, findings),
  )
  const sourceMapping = mapPluralForms(singularForOne, 2, sourceLocale)
  const translatedSources = new Set(
    files
      .filter(({ po }) => po.locale === sourceLocale)
      .flatMap(({ po, dialect }) =>
        po.entries.filter(isTranslated).map((entry) => keyOf(entry, dialect, po)),
      ),
  )
  const sourcesRead = new Set<string>()

  for (const { po, dialect } of files) {
    const { file, locale } = po
    const isExported = dialect === 'export'
    const ownMapping = remembered((forms: number) => mappingOf(po, forms))
    findings.skip('obsolete', po.obsolete)
    for (const { fault, ...place } of po.unreadable) {
      findings.remark({ file, locale, ...place }, 'left-out', `${fault} It is left out.`)
    }

    for (const entry of po.entries) {
      const { line, msgid, msgstr } = entry
      const key = keyOf(entry, dialect, po)
      const place = { file, line, key }
      const ids = isExported ? [msgid] : idsOf(entry)
      if (!findings.admits(place, [...ids, ...msgstr])) continue
      findings.keysRead.push(place)
      addComments(entry, key, { po, dialect }, sourceLocale, findings)

      const source = sources.get(key)!
      const convert = (texts: string[], mapping: typeof ownMapping) => (note: Note) => {
        if (dialect === 'gettext' && texts[0] === source.texts[0]) notePipes(texts[0]!, note)
        const reading = (): Reading => readingOf(source)
        return convertEntry(entry, texts, { dialect, source, reading, mapping }, note)
      }

      if (isTranslated(entry)) {
        const origin = isExported ? { madeFrom: msgid, isConfirmed: true } : {}
        findings.add({ ...place, locale, ...origin }, convert(msgstr, ownMapping))
      } else if (msgstr.some(Boolean)) {
        findings.skip('fuzzy')
        if (isExported) findings.fuzzy.push({ ...place, locale, text: msgstr[0]! })
      } else if (locale !== sourceLocale) findings.skip('empty')

      if (translatedSources.has(key) || isOnlyAnId(entry, po)) continue
      const quotation = { ...place, locale: sourceLocale }
      if (isExported && locale !== sourceLocale) {
        findings.quoted.push({ ...quotation, text: msgid, isExported })
      } else if (!sourcesRead.has(key)) {
        const list = locale === sourceLocale ? findings.messages : findings.quoted
        findings.add(
          quotation,
          convert(ids, () => sourceMapping),
          list,
        )
        sourcesRead.add(key)
      }
    }
  }
}
