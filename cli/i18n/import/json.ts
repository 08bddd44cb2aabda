import { UsageError } from '../../errors.js'
import { tryCompile } from '../build/compile.js'
import { parseJsonTree, walkMembers, type JsonNode } from '../catalogue/json-tree.js'
import type { Findings, Message } from './findings.js'

export type JsonDialect = 'i18next' | 'formatjs' | 'lingui'

export interface JsonMessage extends Message {
  /** The namespace and a dot, with which the key starts. */
  prefix: string
}

/** What tools keep beside a message, for its translators. */
const DESCRIPTOR_FIELDS =
  /^(id|description|comment|developer_comment|notes|context|meta|file|start|end|line|col)$/

/** The message of `{ "defaultMessage": …, "description": … }`, as FormatJS extracts them. */
function describedMessage({ children = [] }: JsonNode): JsonNode | undefined {
  const message =
    children.find(({ name }) => name === 'defaultMessage') ??
    // Unlike `defaultMessage`, this is a likely name in a group too: `error.message`.
    children.find(
      ({ name }) =>
        name === 'string' && children.some((child) => child.name === 'developer_comment'),
    )
  const isAlone = children.every((child) => child === message || DESCRIPTOR_FIELDS.test(child.name))
  return isAlone && typeof message?.value === 'string' ? message : undefined
}

/** Every value of a JSON file under its dotted key; a list's items are numbered. */
export function readJsonMessages(
  text: string,
  { file, locale, prefix }: Pick<JsonMessage, 'file' | 'locale' | 'prefix'>,
  findings: Findings,
): JsonMessage[] {
  const messages: JsonMessage[] = []
  walkMembers(parseJsonTree(text, file), (node, key) => {
    const { value, children } = describedMessage(node) ?? node
    if (children) return true
    if (value === '' || value === null) findings.skip('empty')
    else {
      const text = typeof value === 'string' ? value : JSON.stringify(value)
      const message = { file, line: node.line, locale, prefix, key: prefix + key, text }
      if (findings.admits(message, [text])) messages.push(message)
    }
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
