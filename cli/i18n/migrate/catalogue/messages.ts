import type { CompiledMessage } from '../../../../lib/i18n/catalogue.js'
import type { Plan } from '../../../project/plan.js'
import { argumentsOf, type Signature } from '../../build/arguments.js'
import { compileSource, compileTranslation, tryCompile } from '../../build/compile.js'
import { openFolder, readCatalogue } from '../../catalogue/folder.js'
import { Findings } from '../../import/findings.js'
import { convertI18next } from '../../import/i18next/convert.js'
import { separateTagsFromValues } from '../../import/merge/tag-names.js'
import { readOptions } from '../../import/options.js'

/** How a tag is used, over all languages. */
export interface TagUse {
  isEmpty: boolean
  hasContent: boolean
  isNested: boolean
}

/** What a call has to know of a message. */
export interface Message {
  key: string
  signature: Signature
  tags: Map<string, TagUse>
  /** The source message has markup that is text to ICU, such as a tag with attributes. */
  hasRawMarkup: boolean
  /** The first HTML entity in the source message, such as `&nbsp;`. */
  entity: string | undefined
  /** The ICU text of a message that is not in the catalogue yet. */
  newText?: string
}

const ENTITY = /&([a-z]+|#\d+|#x[\da-f]+);/i
const RAW_MARKUP = /<\/?(\d+|[a-z][\w-]*)(\s[^<>]*)?\/?>/i

function hasRawMarkup(message: CompiledMessage): boolean {
  if (typeof message === 'string') return RAW_MARKUP.test(message)
  if (RAW_MARKUP.test(message.filter((part) => typeof part === 'string').join(''))) return true
  return argumentsOf(message).some(([, kind, detail]) => {
    if (kind === 'tag') return hasRawMarkup(detail)
    const isChoice = kind === 'select' || kind === 'plural' || kind === 'ordinal'
    return isChoice && Object.values(detail).some(hasRawMarkup)
  })
}

function noteUses(message: Message, compiled: CompiledMessage): Message {
  const useOf = (name: string): TagUse => {
    const use = message.tags.get(name) ?? { isEmpty: false, hasContent: false, isNested: false }
    message.tags.set(name, use)
    return use
  }
  for (const [name, kind, children] of argumentsOf(compiled)) {
    if (kind !== 'tag') continue
    useOf(name)[children.length ? 'hasContent' : 'isEmpty'] = true
    for (const inner of argumentsOf(children)) {
      if (inner[1] === 'tag') useOf(inner[0]).isNested = true
    }
  }
  return message
}

function describe(key: string, compiled: CompiledMessage, signature: Signature): Message {
  const entity = ENTITY.exec(JSON.stringify(compiled))?.[0]
  const message = { key, signature, entity, tags: new Map(), hasRawMarkup: hasRawMarkup(compiled) }
  return noteUses(message, compiled)
}

/** Every message of the source locale, with the strictest types that any translation asks for. */
export function readMessages(plan: Plan): Map<string, Message> {
  const folder = openFolder(plan)
  const source = compileSource(readCatalogue(plan, folder, folder.sourceLocale))
  const messages = new Map<string, Message>()
  for (const [key, compiled] of source.messages) {
    messages.set(key, describe(key, compiled, source.signatures.get(key)!))
  }
  for (const locale of folder.files.keys()) {
    if (locale === source.locale) continue
    const translation = compileTranslation(readCatalogue(plan, folder, locale), source)
    for (const [key, compiled] of translation.messages) noteUses(messages.get(key)!, compiled)
  }
  return messages
}

/**
 * Converts a call's default texts as the import would have. `texts` are by their plural suffix,
 * such as `_one`, or by `''`. It gives nothing where the import would have had a remark.
 */
export function convertDefault(
  key: string,
  texts: Map<string, string>,
  locale: string,
): Message | undefined {
  const options = readOptions({}, { sourceLocale: locale, known: () => new Map() })
  const findings = new Findings()
  const place = { file: '', line: 0, locale, prefix: '' }
  const forms = [...texts].map(([suffix, text]) => ({ ...place, key: `message${suffix}`, text }))
  convertI18next(forms, options, findings)
  separateTagsFromValues(findings.messages, options, findings)

  const [converted, other] = findings.messages
  const isLossy = findings.remarks.some(({ topic }) => topic === 'format' || topic === 'nested')
  const outcome = converted?.text && !other && !isLossy && tryCompile(converted.text, locale)
  if (!outcome || 'fault' in outcome) return undefined
  return { ...describe(key, outcome.message, outcome.signature), newText: converted.text }
}
