import type { Findings } from '../findings.js'
import { FORMATS, hasIcuArgument } from '../formats.js'
import type { ReadOptions } from '../options.js'
import { isPrintfFormat } from '../placeholders/printf.js'
import { OWN_PO_HEADER } from '../../export/formats.js'
import type { PoEntry, PoFile } from './po-file.js'

/** What a PO file's strings are written in, and where its keys are. `export` is `i18n export`'s. */
export type PoDialect = 'export' | 'next-intl' | 'icu' | 'lingui' | 'gettext'

export interface NamedPo extends PoFile {
  file: string
  locale: string
}

function declaredDialect({ headers }: PoFile): PoDialect | undefined {
  const generator = headers.get('x-generator') ?? ''
  if (headers.has(OWN_PO_HEADER.toLowerCase())) return 'export'
  if (headers.has('x-message-key') || /next-intl|eloqnt/i.test(generator)) return 'next-intl'
  return /lingui/i.test(generator) ? 'lingui' : undefined
}

/** PO editors rewrite headers, and some keys may have been removed since the export. */
function hasProjectKeys({ entries }: PoFile, { known, sourceLocale }: ReadOptions): boolean {
  const keys = known(sourceLocale)
  const own = entries.filter(({ msgctxt = '' }) => keys.has(msgctxt)).length
  return own > 0 && entries.every(({ msgctxt }) => msgctxt) && 2 * own >= entries.length
}

/** The files decide together, since one that has few translations may show nothing. */
function dialectOfEntries(entries: PoEntry[]): 'icu' | 'lingui' | 'gettext' {
  const count = (test: (text: string) => boolean): number =>
    entries.filter(({ msgid, msgstr }) => test(msgid) || msgstr.some(test)).length
  if (entries.some(({ extracted }) => extracted.some((line) => line.startsWith('js-lingui')))) {
    return 'lingui'
  }
  const isFlagged = ({ flags }: PoEntry): boolean =>
    flags.some((flag) => /^(?!icu-).*-format$/.test(flag))
  const gettext = entries.filter(
    (entry) => isFlagged(entry) || entry.msgidPlural !== undefined || isPrintfFormat(entry.msgid),
  ).length
  const [tagged, icu] = [count((text) => /<\/\d+>|<\d+\/>/.test(text)), count(hasIcuArgument)]
  if (tagged + icu <= gettext) return 'gettext'
  return tagged ? 'lingui' : 'icu'
}

/** The dialect of each file: by `--format`, by its header, or else by how its entries look. */
export function detectPoDialects(
  files: NamedPo[],
  options: ReadOptions,
  findings: Findings,
): PoDialect[] {
  const { format } = options
  const undeclared = files.filter((po) => !declaredDialect(po))
  const declared = files.map(declaredDialect).find((name) => name && name !== 'export')
  const shared =
    declared === 'lingui' ? declared : dialectOfEntries(undeclared.flatMap((po) => po.entries))
  const remedy = 'To name the format, pass --format gettext, icu, lingui or next-intl.'

  return files.map((po) => {
    const own = declaredDialect(po)
    if (format === 'lingui' || format === 'next-intl') return format
    if (format === 'gettext' || format === 'plain') return 'gettext'
    if (own) return own
    if (format === 'icu' || format === 'formatjs') return 'icu'
    const isExport = hasProjectKeys(po, options)
    const name = isExport ? "an export, whose contexts are the project's keys" : FORMATS[shared]
    findings.guess(`Read as ${name}:`, po.file, remedy)
    return isExport ? 'export' : shared
  })
}

export function keyOf(
  { msgctxt, msgid }: PoEntry,
  dialect: PoDialect,
  { headers }: PoFile,
): string {
  if (msgctxt === undefined) return msgid
  if (dialect === 'export' || headers.get('x-message-key') === 'msgctxt') return msgctxt
  return `${msgctxt}${dialect === 'next-intl' ? '.' : '|'}${msgid}`
}

/** Whether an entry's `msgid` is only a key, and no message to fall back on. */
export function isOnlyAnId({ extracted }: PoEntry, { headers }: PoFile): boolean {
  return (
    headers.get('x-crowdin-sourcekey') === 'msgstr' ||
    extracted.some((line) => line.includes('js-lingui-explicit-id'))
  )
}
