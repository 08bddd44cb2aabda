import { extname } from 'node:path'
import { CliError, UsageError } from '../../errors.js'
import { decodeText } from '../../files/text.js'
import { toLocale } from '../locale-tag.js'
import { readCsv } from './csv.js'
import { localeInPath, localesInPaths } from './file-names.js'
import { Findings, type Message } from './findings.js'
import { convertI18next } from './i18next/convert.js'
import { detectJsonDialect, readJsonMessages, type JsonMessage } from './json.js'
import { parseLingui } from './lingui.js'
import { declaredCharset, parsePo } from './po-file.js'
import { detectPoDialect, readPo } from './po.js'
import { printIcu } from './print-icu.js'

export type Format = 'i18next' | 'formatjs' | 'lingui' | 'gettext' | 'csv'

export interface InputFile {
  /** As it is shown to the user. */
  file: string
  /** Absolute, so that the folder's name can tell the locale. */
  path: string
  bytes: Uint8Array
}

export interface ReadOptions {
  sourceLocale: string
  /** The project's keys, and those of them that are plurals. */
  knownKeys: Set<string>
  knownPlurals: Set<string>
  format?: Format
  locale?: string
  encoding?: string
  contexts: string[]
}

const KINDS = { json: /\.jsonc?$/i, po: /\.pot?$/i, csv: /\.(csv|tsv|txt)$/i }

export function kindOfFile(path: string): keyof typeof KINDS | undefined {
  return (['json', 'po', 'csv'] as const).find((kind) => KINDS[kind].test(path))
}

function kindOf({ file }: InputFile, format: Format | undefined): keyof typeof KINDS {
  if (format === 'csv') return 'csv'
  const kind =
    kindOfFile(file) ?? (format && (format === 'i18next' || format === 'formatjs' ? 'json' : 'po'))
  if (kind) return kind
  const advice = /\.(xlsx?|ods)$/i.test(file) ? 'Save it as CSV.' : 'Name its format with --format.'
  throw new UsageError(`${file} is not a .json, .po or .csv file. ${advice}`)
}

/** `--encoding` is for the files that need it, so a folder may mix them with Unicode ones. */
function decode({ bytes, file }: InputFile, { encoding }: ReadOptions, declared?: string): string {
  const advice = 'Name it with --encoding, such as --encoding windows-1252.'
  const { text } = decodeText(bytes, file, { encoding: encoding ?? declared, advice })
  if (!text.trim()) throw new CliError(`${file} is empty. Export it again, or leave it out.`)
  return text
}

function noLocale(file: string): UsageError {
  return new UsageError(`The name of ${file} tells no locale. Pass --locale <tag>.`)
}

function importPo(input: InputFile, options: ReadOptions, findings: Findings): void {
  const { file, path, bytes } = input
  const { sourceLocale, format } = options
  const po = parsePo(decode(input, options, declaredCharset(bytes)), file)

  const named = localeInPath(path)?.locale
  const declared = toLocale(po.headers.get('language') ?? '')
  const isTemplate = extname(path).toLowerCase() === '.pot'
  const language = (locale: string): string => new Intl.Locale(locale).language
  if (!options.locale && named && declared && language(named) !== language(declared)) {
    throw new UsageError(
      `${file} is named for ${named}, but its header says ${declared}. Pass --locale <tag>.`,
    )
  }
  const locale = options.locale ?? named ?? declared ?? (isTemplate ? sourceLocale : undefined)
  if (!locale) throw noLocale(file)

  const dialect =
    format === 'lingui' || format === 'gettext' ? format : detectPoDialect(po, options.knownKeys)
  readPo(po, { file, locale, sourceLocale, dialect }, findings)
}

/** What libraries call the one namespace of an app that has no others. */
const DEFAULT_NAMESPACE = /^(translations?|messages|index|default)$/i

function readJsonFiles(
  inputs: InputFile[],
  options: ReadOptions,
  findings: Findings,
): JsonMessage[] {
  const { sourceLocale, format } = options
  const names = localesInPaths(inputs.map(({ path }) => path))

  return inputs.flatMap((input, i) => {
    const { file } = input
    const locale = options.locale ?? names[i]?.locale
    if (!locale) {
      if (!names.some(Boolean)) throw noLocale(file)
      findings.remark({ file, line: 1 }, 'is not named for a locale. It is left out.')
      return []
    }
    const namespace = names[i]?.namespace
    const prefix = namespace && !DEFAULT_NAMESPACE.test(namespace) ? `${namespace}.` : ''
    const isSource = locale === sourceLocale
    const json = { file, locale, prefix, isSource, isFormatJs: format === 'formatjs' }
    return readJsonMessages(decode(input, options), json, findings)
  })
}

/** Of two with one key, JSON keeps the later. */
function withoutRepeats<M extends Message>(messages: M[], findings: Findings): M[] {
  const kept = new Map<string, M>()
  for (const message of messages) {
    const id = `${message.locale} ${message.key}`
    const earlier = kept.get(id)
    if (earlier && earlier.text !== message.text) {
      findings.remark(
        earlier,
        `is given again at ${message.file}:${message.line}, so this one is left out.`,
      )
    }
    kept.set(id, message)
  }
  return [...kept.values()]
}

function importJson(inputs: InputFile[], options: ReadOptions, findings: Findings): void {
  const messages = withoutRepeats(readJsonFiles(inputs, options, findings), findings)
  const dialect = options.format ?? detectJsonDialect(messages)
  if (dialect === 'i18next') return convertI18next(messages, options, findings)

  for (const message of messages) {
    findings.add(message, (note) =>
      dialect === 'lingui' ? printIcu(parseLingui(message.text, note), note) : message.text,
    )
  }
}

/** Reads files of any format into ICU messages, one for each locale and key. */
export function readFiles(
  inputs: InputFile[],
  options: ReadOptions,
): { findings: Findings; messages: Message[] } {
  const findings = new Findings()
  const ofKind = (kind: string): InputFile[] =>
    inputs.filter((input) => kindOf(input, options.format) === kind)

  importJson(ofKind('json'), options, findings)
  for (const input of ofKind('po')) importPo(input, options, findings)
  for (const input of ofKind('csv')) {
    const locale = options.locale ?? localeInPath(input.path)?.locale
    readCsv(decode(input, options), { ...options, file: input.file, locale }, findings)
  }
  return { findings, messages: withoutRepeats(findings.messages, findings) }
}
