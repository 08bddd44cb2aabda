import type { Node } from '@babel/types'
import type { Signature } from '../../build/arguments.js'
import type { Wanted } from '../catalogue/catalogue.js'
import type { KeyScope } from '../catalogue/keys.js'
import type { Message } from '../catalogue/messages.js'
import { unsupportedOption } from '../options.js'
import { Unsafe } from '../site.js'
import { stringOf, type Members } from '../syntax.js'
import { editOfKey, partsOfKey, type KeyPart } from './key-expression.js'
import type { Module } from './module.js'

/** What a call of `t` or a `<Trans>` asks for. */
export interface Request {
  /** The key's code, or the text that a `<Trans>` makes of its children. */
  key: Node | string
  scope: KeyScope
  /** Options and values alike, as i18next takes them. */
  options: Members
  /** A default text that is no `defaultValue` option. */
  fallback?: Node | string
}

/** A request whose every message is known. */
export interface Resolved {
  messages: Message[]
  /** What all of the messages take together. */
  signature: Signature
  /** Edits the key, and gives its code. */
  keyCode(): string
}

const textOf = (given: Node | string): string | undefined =>
  typeof given === 'string' ? given : stringOf(given)

function defaultsOf({ options, fallback }: Request): Wanted['defaults'] {
  const defaults = new Map<string, string | undefined>(fallback ? [['', textOf(fallback)]] : [])
  for (const [name, value] of options.values) {
    if (/^defaultValue(_|$)/.test(name)) defaults.set(name.slice(12), stringOf(value))
  }
  const isComputed =
    [...defaults.values()].includes(undefined) || (options.isOpen && !defaults.size)
  return isComputed ? 'computed' : (defaults as Map<string, string>)
}

/** Reads the options that choose the message. It gives nothing if one of them is computed. */
function wantedBy({ run }: Module, request: Request): Wanted | undefined {
  const { values } = request.options
  const scope = { ...request.scope }
  for (const name of ['ns', 'keyPrefix'] as const) {
    if (!values.has(name)) continue
    scope[name] = stringOf(values.get(name))
    if (scope[name] === undefined) return undefined
  }
  const context = stringOf(values.get('context'))
  const suffixes = [
    ...(context ? [run.survey.settings.contextSeparator + context] : []),
    ...(values.has('ordinal') ? ['_ordinal'] : []),
  ]
  const ordinal = values.get('ordinal')
  if (ordinal && !(ordinal.type === 'BooleanLiteral' && ordinal.value)) return undefined
  return { ...scope, suffixes, defaults: defaultsOf(request) }
}

export function refuseUnsupported({ run }: Module, { values }: Members): void {
  const option = unsupportedOption(values)
  if (option === 'returnObjects' || option === 'joinArrays') {
    throw new Unsafe(
      `uses ${option}. Each item is a message of its own now, so map over the group in d.`,
    )
  }
  if (option === 'lng')
    throw new Unsafe('asks for a language of its own. Use await i18n.translator(tag).')
  if (option) throw new Unsafe(`uses the option ${option}, which funlens does not have.`)
  const { calls, counts } = run.survey.settings.obstacles
  const setting = calls ?? (values.has('count') ? counts : undefined)
  if (setting)
    throw new Unsafe(`depends on i18next's setting ${setting}, which funlens does not have.`)
}

/** Throws for a key such as `errors.${code}`, if no message starts and ends as it does. */
function refuseHopeless({ run }: Module, key: Node, wanted: Wanted): void {
  if (key.type !== 'TemplateLiteral' || wanted.defaults === 'computed' || wanted.defaults.size)
    return
  const [start, end] = [key.quasis[0]!, key.quasis.at(-1)!].map(({ value }) => value.cooked ?? '')
  if (!start || run.catalogue.hasAny(start, end!, wanted)) return
  throw new Unsafe('can be no key of the catalogue. Import its messages, and run this again.')
}

function join(messages: Message[]): Signature | undefined {
  const all = messages.flatMap(({ signature }) => [...signature])
  const signature = new Map(all)
  return all.every(([name, kind]) => signature.get(name) === kind) ? signature : undefined
}

/** Finds a request's messages. It gives nothing where only `lookup` can, and throws where none can. */
export function resolveRequest(module: Module, request: Request): Resolved | undefined {
  const { catalogue } = module.run
  const { key, options } = request
  const wanted = wantedBy(module, request)
  if (!wanted) return undefined
  const parts: (KeyPart | { keys: string[]; isWritten: true })[] | undefined =
    typeof key === 'string' ? [{ keys: [key], isWritten: true }] : partsOfKey(module, key)
  if (!parts) return void refuseHopeless(module, key as Node, wanted)

  const hasOpenContext =
    options.values.has('context') && stringOf(options.values.get('context')) === undefined
  const found = parts.map(({ keys, isWritten }) =>
    keys.map((one) => {
      if (!one || (hasOpenContext && catalogue.hasVariants(one, wanted))) return undefined
      return catalogue.find(one, wanted) ?? (isWritten ? catalogue.create(one, wanted) : undefined)
    }),
  )
  const messages = found.flat().filter((message) => message !== undefined)
  const signature = messages.length === found.flat().length && join(messages)
  if (!signature) return undefined

  const edits = parts.map((part, at) =>
    'node' in part
      ? editOfKey(
          module,
          part,
          found[at]!.map((message) => message!.key),
        )
      : () => {},
  )
  if (edits.includes(undefined)) return undefined
  return {
    messages,
    signature,
    keyCode() {
      module.newMessages.push(...messages.filter(({ newText }) => newText !== undefined))
      for (const edit of edits) edit!()
      return typeof key === 'string' ? module.quote(messages[0]!.key) : module.codeOf(key)
    },
  }
}

/** Throws unless `lookup` gives what i18next would, for keys in a scope. */
export function assertLookupServes({ run }: Module, { ns }: KeyScope, options?: Members): void {
  const { lookups, calls } = run.survey.settings.obstacles
  if (calls ?? lookups) {
    throw new Unsafe(
      `depends on i18next's setting ${calls ?? lookups}, which funlens does not have.`,
    )
  }
  const namespace = stringOf(options?.values.get('ns')) ?? ns
  if (namespace && !run.catalogue.keys.isImported(namespace)) {
    throw new Unsafe(`is in the namespace "${namespace}", of which nothing has been imported.`)
  }
}
