import jsonc from 'jsonc-parser'
import { CliError, UsageError } from '../../errors.js'
import { tryCompile } from '../build/compile.js'
import { parseJsonTree, walkMembers, type JsonNode } from '../catalogue/json-tree.js'
import { descriptorOf, isCompiled, sharedField } from './descriptors.js'
import type { Findings, Message } from './findings.js'

export type JsonDialect = 'i18next' | 'formatjs' | 'lingui'

export interface JsonMessage extends Message {
  /** The namespace and a dot, with which the key starts. */
  prefix: string
}

export interface JsonOptions extends Pick<JsonMessage, 'file' | 'locale' | 'prefix'> {
  isSource: boolean
  /** Whether the user has said so, which settles what `{ "message": … }` is. */
  isFormatJs: boolean
}

/** The field that the file's descriptors keep their message in, if not the usual one. */
function messageField(
  root: JsonNode,
  options: JsonOptions,
  findings: Findings,
): string | undefined {
  const field = sharedField(root)
  if (field !== 'message' || options.isFormatJs) return field
  findings.remark(
    { file: options.file, line: 1 },
    'has a "message" in every entry, so its keys end in .message. If the entries are descriptors, import with --format formatjs.',
  )
  return undefined
}

/** Where keys are sentences, an extractor leaves the source's values empty, and the key is shown. */
function hasSentenceKeys({ children = [] }: JsonNode): boolean {
  return 2 * children.filter(({ name }) => name.includes(' ')).length > children.length
}

function countComments(text: string): number {
  let count = 0
  jsonc.visit(text, { onComment: () => void count++ })
  return count
}

/** Every value of a JSON file under its dotted key; a list's items are numbered. */
export function readJsonMessages(
  text: string,
  options: JsonOptions,
  findings: Findings,
): JsonMessage[] {
  const { file, locale, prefix } = options
  const root = parseJsonTree(text, file)
  if (isCompiled(root)) {
    throw new CliError(`${file} holds compiled messages. Import the file that they came from.`)
  }
  const field = messageField(root, options, findings)
  const showsKeys = options.isSource && hasSentenceKeys(root)
  const messages: JsonMessage[] = []
  findings.drop('comment', countComments(text))

  walkMembers(root, (node, key) => {
    const descriptor = descriptorOf(node, field)
    const { value, children } = descriptor?.message ?? node
    if (children) return true
    if (descriptor?.hasNote) findings.drop('description')
    if (descriptor?.hasReference) findings.drop('code reference')

    const written = typeof value === 'string' ? value : value === null ? '' : JSON.stringify(value)
    const text = written || (showsKeys ? node.name.replace(/(_[a-z]+){1,3}$/, '') : '')
    const message = { file, line: node.line, locale, prefix, key: prefix + key, text }
    if (!text) findings.skip('empty')
    else if (findings.admits(message, [text])) messages.push(message)
    return false
  })
  return messages
}

function dialectOf({ key, text, locale }: Message): JsonDialect | undefined {
  if (/\{\s*\w+\s*,\s*(plural|select|selectordinal)\s*,/.test(text)) return 'formatjs'
  if (/\{\{[^{}]+\}\}|\$t\(/.test(text)) return 'i18next'
  if (/\{\s*\w+\s*[,}]/.test(text))
    return 'message' in tryCompile(text, locale) ? 'formatjs' : undefined
  return /_(other|plural)$/.test(key) ? 'i18next' : undefined
}

/** All the files decide together, since one with few messages may show nothing either way. */
export function detectJsonDialect(messages: Message[]): JsonDialect {
  const votes = messages.map(dialectOf)
  const [i18next, icu] = (['i18next', 'formatjs'] as const).map((dialect) =>
    messages.filter((_, i) => votes[i] === dialect),
  ) as [Message[], Message[]]
  const hasNumberedTags = messages.some(({ text }) => /<\d+\/?>/.test(text))

  // Real catalogues hold a few mistakes, so a clear majority is enough.
  if (i18next.length > 4 * icu.length) return 'i18next'
  if (icu.length > 4 * i18next.length) return hasNumberedTags ? 'lingui' : 'formatjs'
  if (!icu.length)
    return messages.some(({ text }) => /<\d+>|<\w+ ?\/>/.test(text)) ? 'i18next' : 'formatjs'
  const at = ({ file, line }: Message): string => `${file}:${line}`
  throw new UsageError(
    `${at(i18next[0]!)} looks like i18next, and ${at(icu[0]!)} like ICU. Say which it is, with --format i18next or --format formatjs.`,
  )
}
