import { OWN_PO_HEADER } from '../export/formats.js'
import { Findings, Unconvertible, type Note } from './findings.js'
import { parseLingui } from './lingui.js'
import { mapPluralForms, parseFormula, type PluralMapping } from './plural-formula.js'
import type { PoEntry, PoFile } from './po-file.js'
import { printIcu, type Piece } from './print-icu.js'
import { countPlaceholder, hasPrintf, parsePrintf, unreadPlaceholder } from './printf.js'

/** `funlens` is what `i18n export` writes. */
export type PoDialect = 'funlens' | 'lingui' | 'gettext'

/** PO editors rewrite headers, so the entries are asked too. */
export function detectPoDialect({ headers, entries }: PoFile, knownKeys: Set<string>): PoDialect {
  // Some keys may have been removed since the export.
  const hasOurKeys =
    entries.every(({ msgctxt }) => msgctxt) &&
    2 * entries.filter(({ msgctxt }) => knownKeys.has(msgctxt!)).length >= entries.length
  if (headers.has(OWN_PO_HEADER.toLowerCase()) || hasOurKeys) return 'funlens'
  const isLingui =
    /lingui/i.test(headers.get('x-generator') ?? '') ||
    entries.some(
      ({ msgid, comments }) =>
        comments?.extracted?.includes('js-lingui') ||
        /<\d+\/?>|\{\w+, *(plural|select)/.test(msgid),
    )
  return isLingui ? 'lingui' : 'gettext'
}

export interface PoOptions {
  file: string
  locale: string
  sourceLocale: string
  dialect: PoDialect
}

/** What gettext itself does with a `msgid` and its plural. */
const SOURCE_FORMS: PluralMapping = {
  cases: [
    ['one', 0],
    ['other', 1],
  ],
}

function mappingOf({ headers }: PoFile, locale: string, forms: number): PluralMapping {
  const formula = /\bplural\s*=([^;]+)/.exec(headers.get('plural-forms') ?? '')?.[1]
  if (formula) return mapPluralForms(parseFormula(formula), forms, locale)
  if (forms <= 2) return mapPluralForms((n) => (forms === 2 && n !== 1 ? 1 : 0), forms, locale)
  throw new Unconvertible(`has ${forms} plural forms, and the file has no Plural-Forms header.`)
}

/** How to read one entry's strings, and the name of the value that picks its plural form. */
function readerOf(
  entry: PoEntry,
  dialect: PoDialect,
  note: Note,
): [(text: string) => Piece[], string] {
  const { msgid, msgid_plural: plural, flags, comments } = entry
  if (dialect === 'lingui') {
    const name = /pluralize_on=(\w+)/.exec(comments?.extracted ?? '')?.[1] ?? 'count'
    return [(text) => parseLingui(text, note, plural && name), name]
  }
  const formats = flags.filter((flag) => /-format$/.test(flag) && !flag.includes('brace'))
  const source = `${msgid} ${plural ?? ''}`
  const percent = formats.length
    ? formats.some((flag) => !flag.startsWith('no-'))
    : hasPrintf(source)
  const unread = percent || !formats.length ? unreadPlaceholder(source, percent) : undefined
  if (unread) note(`has ${unread}, which is kept as text. If it stands for a value, write {name}.`)
  const counted = plural && countPlaceholder(plural)
  const isNamed = counted && !/^\d+$/.test(counted)
  const options = { percent, count: isNamed ? undefined : counted }
  return [(text) => parsePrintf(text, options, note), isNamed ? counted : 'count']
}

function toIcu(
  entry: PoEntry,
  texts: string[],
  dialect: PoDialect,
  mapping: () => PluralMapping,
  note: Note,
): string {
  if (dialect === 'funlens') return texts[0]!
  const [parse, name] = readerOf(entry, dialect, note)
  if (entry.msgid_plural === undefined) return printIcu(parse(texts[0]!), note)

  const { cases, differsAt } = mapping()
  if (differsAt) note(`follows CLDR's plural rules, which differ from the file's at ${differsAt}.`)
  const forms = cases.map(([selector, form]): [string, Piece[]] => {
    const text = texts[form]
    if (!text) throw new Unconvertible(`lacks its plural form msgstr[${form}].`)
    return [selector, parse(text)]
  })
  return printIcu([{ name, type: 'plural', cases: forms }], note)
}

function keyOf({ msgctxt, msgid }: PoEntry, dialect: PoDialect): string {
  if (!msgctxt) return msgid
  return dialect === 'funlens' ? msgctxt : `${msgctxt}|${msgid}`
}

/** Lingui's markers are read, and are no note to a translator. */
function hasComment({ comments }: PoEntry): boolean {
  const extracted = comments?.extracted?.replace(/^js-lingui.*/gm, '')
  return Boolean(comments?.translator?.trim() || extracted?.trim())
}

export function readPo(po: PoFile, options: PoOptions, findings: Findings): void {
  const { file, locale, sourceLocale, dialect } = options
  const mappings = new Map<number, PluralMapping>()
  const mappingFor = (forms: number): PluralMapping =>
    mappings.get(forms) ?? mappings.set(forms, mappingOf(po, locale, forms)).get(forms)!

  const isSource = locale === sourceLocale
  // What is amiss in a source message is told by the source's own file, not by each that quotes it.
  const sources = isSource ? findings : new Findings()

  findings.skip('obsolete', po.obsolete)
  findings.drop('comment', po.entries.filter(hasComment).length)
  findings.drop('code reference', po.entries.filter(({ comments }) => comments?.reference).length)
  for (const entry of po.entries) {
    const { msgid, msgid_plural: plural = msgid, msgstr = [], line, flags, comments } = entry
    const place = { file, line, key: keyOf(entry, dialect) }
    if (!findings.admits(place, [msgid, plural, ...msgstr])) continue

    const isFuzzy = flags.includes('fuzzy')
    const isTranslated = !isFuzzy && msgstr.some(Boolean)
    if (isTranslated) {
      const mapping = (): PluralMapping => mappingFor(msgstr.length)
      findings.add({ ...place, locale }, (note) => toIcu(entry, msgstr, dialect, mapping, note))
    } else if (isFuzzy || !isSource) findings.skip(isFuzzy ? 'fuzzy' : 'empty')

    const isOnlyAnId = comments?.extracted?.includes('js-lingui-explicit-id')
    if (isSource ? isTranslated : isOnlyAnId) continue
    sources.add({ ...place, locale: sourceLocale }, (note) =>
      toIcu(entry, [msgid, plural], dialect, () => SOURCE_FORMS, note),
    )
  }
  if (isSource) return
  const isExported = dialect === 'funlens'
  for (const message of sources.messages) findings.quoted.push({ ...message, isExported })
}
