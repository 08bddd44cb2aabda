import { CliError } from '../../../errors.js'
import { walkMembers, type JsonNode } from '../../catalogue/json-tree.js'
import type { Findings, Message, Note } from '../findings.js'
import type { ReadOptions } from '../options.js'
import { printIcu } from '../print-icu.js'
import { escapeApostrophes, isArb, noteFormats } from './arb.js'
import { contentsOf, parseChrome } from './chrome.js'
import { childOf, descriptorOf, isCompiled, sharedField, textsOf } from './descriptors.js'
import { commentsByLine } from './json-comments.js'
import { parseVariants, variantsOf } from './variants.js'

/** A message in the syntax of its library, which the files tell together. */
export interface JsonMessage extends Message {
  /** The namespace and a dot, with which the key starts. */
  prefix: string
  /** What the code's author wrote for every translator. */
  description?: string
  /** A comment in the file, which is its translator's own unless the file is the source's. */
  comment?: string
}

export interface JsonFile extends Pick<JsonMessage, 'file' | 'locale' | 'prefix'> {
  text: string
  root: JsonNode
}

/** Keeps the comments of the messages that have become the one at `key`. */
export function addComments(
  key: string,
  members: JsonMessage[],
  sourceLocale: string,
  findings: Findings,
): void {
  const joined = (...fields: ('description' | 'comment')[]): string =>
    [...new Set(fields.flatMap((field) => members.map((member) => member[field])))]
      .filter(Boolean)
      .join('\n')
  const where = { ...members[0]!, key }
  if (where.locale === sourceLocale)
    return findings.comment(where, joined('description', 'comment'))
  findings.comment(where, joined('comment'))
  findings.comment(
    { ...where, locale: sourceLocale },
    joined('description'),
    findings.quotedComments,
  )
}

/** `_locales/de/messages.json`, or a message with the placeholders of a browser extension. */
function isExtension({ file, root }: JsonFile): boolean {
  const messages = root.children!.flatMap((node) => textsOf(childOf(node, 'message')))
  const isInPlace = /(^|[\\/])_locales[\\/]/.test(file)
  return messages.some((message) => isInPlace || /\$\w+\$/.test(message))
}

interface Layout {
  /** The field that descriptors keep their message in, if not the usual one. */
  field?: string
  isChrome: boolean
}

/** The files decide together, since translators' copies often come without the descriptions. */
function layoutOf(
  files: JsonFile[],
  { format }: ReadOptions,
  findings: Findings,
): (json: JsonFile) => Layout {
  const isTold = format === 'formatjs' || format === 'chrome'
  const described = files.filter(({ root }) => sharedField(root, true) === 'message')
  const isChrome = format ? format === 'chrome' : files.some(isExtension)
  const hasNotes = described.some(({ root }) =>
    root.children!.some((node) => node.children?.length !== 1),
  )

  return ({ file, root }) => {
    const field = isChrome ? 'message' : sharedField(root, isTold || hasNotes)
    if (!field || isTold) return { field, isChrome }
    if (format === 'icu' || (format && field === 'message')) return { isChrome: false }
    if (field === 'message' && !isChrome && !hasNotes) {
      const remedy = 'If the entries are descriptors, pass --format formatjs or --format chrome.'
      findings.guess(
        'Every entry has a "message", which is read as part of its key in',
        file,
        remedy,
      )
      return { isChrome }
    }
    const what = isChrome
      ? "a browser extension's message"
      : `a descriptor whose message is its "${field}"`
    findings.guess(
      `Every entry is read as ${what} in`,
      file,
      'To read them as groups of keys, pass --format icu.',
    )
    return { field, isChrome }
  }
}

/** Where keys are sentences, an extractor leaves the source's values empty, and the key is shown. */
function hasSentenceKeys({ children = [] }: JsonNode): boolean {
  return 2 * children.filter(({ name }) => name.includes(' ')).length > children.length
}

export function assertNotCompiled({ root, file }: Pick<JsonFile, 'root' | 'file'>): void {
  if (!isCompiled(root)) return
  throw new CliError(`${file} holds compiled messages. Import the file that they came from.`)
}

function readMembers(
  json: JsonFile,
  { field, isChrome }: Layout,
  options: ReadOptions,
  findings: Findings,
): JsonMessage[] {
  const { file, locale, prefix, root } = json
  const { sourceLocale, format } = options
  const hasSentences = hasSentenceKeys(root)
  const showsKeys = locale === sourceLocale && hasSentences
  const comments = commentsByLine(json.text)
  const byName = new Map(root.children!.map((node) => [node.name, node]))
  const isFlutter = isArb(root, file)
  const messages: JsonMessage[] = []

  walkMembers(root, (node, key) => {
    if (isFlutter ? key.startsWith('@') : key === '@metadata') return false
    const descriptor = descriptorOf(node, field, isChrome)
    const variants = variantsOf(node)
    const { value, children } = descriptor?.message ?? node
    if (children && !variants) return true
    if (descriptor?.hasReference) findings.references++

    const written = typeof value === 'string' ? value : (JSON.stringify(value ?? undefined) ?? '')
    const text = written || (showsKeys ? node.name.replace(/(_[a-z]+){1,3}$/, '') : '')
    const about = isFlutter ? byName.get(`@${key}`) : undefined
    const description = descriptor?.comment ?? textsOf(childOf(about, 'description')).join('\n')
    const { line } = node
    const message = {
      file,
      line,
      locale,
      prefix,
      key: prefix + key,
      text,
      description,
      comment: comments.get(line),
    }
    comments.delete(line)
    if (text && hasSentences && key !== node.name && locale !== sourceLocale) {
      const split =
        'is nested at its dots among keys that are sentences, where the app may have missed it.'
      findings.remark(message, 'nested', `${split} It is imported.`)
    }

    const addConverted = (convert: (note: Note) => string): void => {
      findings.add(message, convert)
      addComments(message.key, [message], sourceLocale, findings)
    }
    if (!text && !variants) findings.skip('empty')
    else if (!findings.admits(message, [text])) return false
    else if (variants) addConverted((note) => printIcu(parseVariants(variants, note), note))
    else if (isChrome && descriptor) {
      addConverted((note) =>
        printIcu(parseChrome(text, contentsOf(descriptor.placeholders), note), note),
      )
    } else {
      noteFormats(about, findings.noteAt(message))
      const escaped = isFlutter && !format ? escapeApostrophes(text) : text
      if (escaped !== text) {
        const remedy = 'If the app sets use-escaping, pass --format icu.'
        findings.guess('Apostrophes are read as text, as Flutter reads them, in', file, remedy)
      }
      messages.push({ ...message, text: escaped })
    }
    return false
  })
  return messages
}

/**
 * Every value of the files under its dotted key; a list's items are numbered. A message whose
 * entry tells its syntax is converted at once, and is not among them.
 */
export function readJsonMessages(
  files: JsonFile[],
  options: ReadOptions,
  findings: Findings,
): JsonMessage[] {
  const layout = layoutOf(files, options, findings)
  return files.flatMap((json) => readMembers(json, layout(json), options, findings))
}
