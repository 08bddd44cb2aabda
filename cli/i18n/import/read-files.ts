import { statSync } from 'node:fs'
import { CliError, UsageError } from '../../errors.js'
import { readArgumentFile } from '../../files/disk.js'
import { decodeText } from '../../files/text.js'
import { parseJsonTree } from '../catalogue/json-tree.js'
import { assertSize } from '../limits.js'
import { readSheet, type NamedSheet } from './csv/read-csv.js'
import { parseSheet } from './csv/rows.js'
import type { InputFile } from './files/find-files.js'
import {
  applyFlagToNamed,
  locateUnnamed,
  noteMerged,
  ownLocale,
  type Located,
} from './files/locales.js'
import { nameFiles, type FileName } from './files/name-files.js'
import { prefixOf } from './files/namespaces.js'
import { stemOf } from './files/path-locale.js'
import type { Findings } from './findings.js'
import { kindOfFile, kindOfFormat, type FileKind } from './formats.js'
import { childOf, textsOf } from './json/descriptors.js'
import { assertNotCompiled, readJsonMessages, type JsonFile } from './json/read-json.js'
import { convertKeyed } from './keyed/convert.js'
import type { ReadOptions } from './options.js'
import { declaredCharset, parsePo, type PoFile } from './po/po-file.js'
import { readPoFiles } from './po/read-po.js'

function kindOf({ file }: InputFile, { format }: ReadOptions): FileKind {
  const kind = format === 'csv' ? format : (kindOfFile(file) ?? (format && kindOfFormat(format)))
  if (kind) return kind
  const advice = /\.(xlsx?|ods)$/i.test(file) ? 'Save it as CSV.' : 'Name its format with --format.'
  throw new UsageError(`${file} is not a .json, .po or .csv file. ${advice}`)
}

interface ParsedFile extends Located {
  json?: Pick<JsonFile, 'text' | 'root'>
  po?: PoFile
  sheet?: NamedSheet
}

function parseFile(
  input: InputFile,
  name: FileName | undefined,
  options: ReadOptions,
  findings: Findings,
): ParsedFile {
  const { file, path } = input
  const kind = kindOf(input, options)
  assertSize(file, statSync(path, { throwIfNoEntry: false })?.size ?? 0)
  const bytes = readArgumentFile(path)

  // `--encoding` is for the files that need it, so a folder may mix them with Unicode ones.
  const encoding = options.encoding ?? (kind === 'po' ? declaredCharset(bytes) : undefined)
  const advice = 'Name it with --encoding, such as --encoding windows-1252.'
  const { text } = decodeText(bytes, file, { encoding, advice })
  if (!text.trim()) throw new CliError(`${file} is empty. Export it again, or leave it out.`)
  const localeWith = (header = ''): string | undefined =>
    ownLocale(input, name, header, options, findings)

  if (kind === 'csv') {
    // A sheet may have any name, and `new.csv` is seldom Newari.
    const isNamed = name && !name.isGuess && /^..\b/.test(name.locale)
    const locale = isNamed ? name.locale : (options.locale ?? name?.locale)
    return { input, sheet: { ...parseSheet(text, file, { ...options, locale }), locale } }
  }
  if (kind === 'po') {
    const po = parsePo(text, file, encoding)
    const isTemplate =
      /\.pot$/i.test(file) && !po.entries.some(({ msgstr }) => msgstr.some(Boolean))
    const locale = isTemplate ? undefined : localeWith(po.headers.get('language'))
    return { input, po, locale, isTemplate: /\.pot$/i.test(file) }
  }
  const root = parseJsonTree(text, file)
  assertNotCompiled({ root, file })
  const locale = localeWith(textsOf(childOf(root, '@@locale'))[0])
  return { input, json: { text, root }, locale, namespace: name?.namespace }
}

/** Parses what can be parsed. A file that cannot is left out with a remark, unless none is left. */
function parseFiles(inputs: InputFile[], options: ReadOptions, findings: Findings): ParsedFile[] {
  const names = nameFiles(inputs, options)
  const faults: [InputFile, CliError][] = []
  const parsed = inputs.flatMap((input, i) => {
    try {
      return [{ ...parseFile(input, names[i], options, findings), name: names[i]?.name }]
    } catch (error) {
      if (!(error instanceof CliError)) throw error
      faults.push([input, error])
      return []
    }
  })

  const ofOneLocale = parsed.filter(({ sheet }) => !sheet)
  if (ofOneLocale.length === parsed.length)
    applyFlagToNamed(
      parsed.filter(({ isTemplate }) => !isTemplate),
      options,
    )
  locateUnnamed(ofOneLocale, options, findings)
  noteMerged(ofOneLocale, findings)
  for (const { input } of ofOneLocale.filter(({ locale }) => !locale)) {
    const flag = inputs.length > 1 ? `${stemOf(input.path)}=<tag>` : '<tag>'
    faults.push([
      input,
      new UsageError(
        `${input.file} is not named for a locale. If it has one, pass --locale ${flag}.`,
      ),
    ])
  }
  if (faults.length === inputs.length) throw faults[0]![1]

  for (const [{ file }, { message }] of faults) {
    const [, line = '1', fault = message] = message.startsWith(file)
      ? /^(?::(\d+)\S*)? ?(.*)/s.exec(message.slice(file.length))!
      : []
    findings.remark({ file, line: Number(line) }, 'file', fault)
  }
  return parsed.filter(({ sheet, locale }) => sheet ?? locale)
}

/** Reads files of any format into ICU messages, which it adds to `findings`. */
export function readFiles(inputs: InputFile[], options: ReadOptions, findings: Findings): void {
  const parsed = parseFiles(inputs, options, findings)

  const jsonFiles = parsed.flatMap(({ input: { file }, json, locale, namespace }) =>
    json
      ? [{ ...json, file, locale: locale!, prefix: prefixOf(namespace, file, options, findings) }]
      : [],
  )
  convertKeyed(readJsonMessages(jsonFiles, options, findings), options, findings)

  const poFiles = parsed.flatMap(({ input: { file }, po, locale }) =>
    po ? [{ ...po, file, locale: locale! }] : [],
  )
  readPoFiles(poFiles, options, findings)

  for (const { sheet } of parsed) if (sheet) readSheet(sheet, options, findings)
}
