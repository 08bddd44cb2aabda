import { i18n } from '../index.ts'

interface Settings {
  defaultNS: string[]
  fallbackNS: string[]
  /** The namespaces whose names are not at the start of their keys in the catalogue. */
  unprefixed: string[]
  nsSeparator: string | false
  keySeparator: string | false
  contextSeparator: string
}

/** How the app set i18next up, which is how its keys are written. */
const SETTINGS: Settings = '__settings__'

/** A `t` that is called as i18next's is. It is typed as a method so that i18next's own fits too. */
export type Lookup = { t(key: unknown, fallback?: unknown, options?: unknown): string }['t']

export interface Scope {
  /** Of a list, only the first counts, as it does for `useTranslation`. */
  ns?: string | readonly string[] | undefined
  keyPrefix?: string | undefined
}

interface Options extends Scope {
  [value: string]: unknown
  interpolation?: { escape?: (text: string) => string }
}

interface Translate {
  has(key: string): boolean
}

const isObject = (value: unknown): value is Options => typeof value === 'object' && value !== null

/** The catalogue's keys that an i18next key may stand for, best first, and what shows if none. */
function resolve(given: string, { ns, keyPrefix, context, ordinal }: Options) {
  const { nsSeparator, keySeparator, contextSeparator, unprefixed } = SETTINGS
  const key = keyPrefix ? keyPrefix + (keySeparator || '.') + given : given
  const [head = '', ...tail] = nsSeparator ? key.split(nsSeparator) : [key]
  const rest = tail.join(keySeparator || '.')
  const suffixes = [context ? contextSeparator + String(context) : '', ordinal ? '_ordinal' : '']

  const within = (namespaces: string[], name: string) =>
    [...namespaces, ...SETTINGS.fallbackNS].flatMap((namespace) => {
      const prefix = unprefixed.includes(namespace) ? '' : `${namespace}.`
      const names = [name, name.split(keySeparator || '.').join('.')]
      return [...suffixes.filter(Boolean), ''].flatMap((end) => names.map((n) => prefix + n + end))
    })
  return {
    keys: [
      ...(rest ? within([head], rest) : []),
      ...within([ns ?? SETTINGS.defaultNS].flat(), key),
    ],
    shown: rest && !/[ ,?!;]/.test(key) ? rest : key,
  }
}

/** Finds a value by its name in the catalogue, where `{{user.name}}` has become `{user_name}`. */
function findValue(values: Options, name: string): { value: unknown } | undefined {
  if (name in values) return { value: values[name] }
  const finds = Object.entries(values).map(([given, value]) => {
    const start = given.replace(/[.\s-]/g, '_')
    if (start === name) return { value }
    const isInside = isObject(value) && name.startsWith(`${start}_`)
    return isInside ? findValue(value, name.slice(start.length + 1)) : undefined
  })
  return finds.find(Boolean)
}

/** What a name with no value becomes: a tag is written out as markup, and a placeholder stays. */
function asWritten(name: string) {
  const tag = name.replace(/^tag(?=\d)|Tag$/, '')
  const write = (text: unknown) => {
    const content = [text].flat().join('')
    return /^[bh]r$/.test(tag) ? `<${tag}/>${content}` : `<${tag}>${content}</${tag}>`
  }
  return Object.assign(write, { toString: () => `{{${name}}}` })
}

function valueOf(options: Options, name: string): unknown {
  const found =
    (isObject(options.replace) && findValue(options.replace, name)) || findValue(options, name)
  if (!found) return asWritten(name)
  const { value } = found
  if (typeof value === 'number' || value instanceof Date) return value
  const text = String(value ?? '')
  return options.interpolation?.escape?.(text) ?? text
}

function createLookup(t: Translate, scope: Scope) {
  const render = t as unknown as (key: string, values: object) => string

  function find(key: unknown, options: Options) {
    const choices = [key].flat().map((one) => resolve(String(one), options))
    const found = choices.flatMap(({ keys }) => keys).find((one) => t.has(one))
    return { found, shown: choices.pop()?.shown }
  }

  function translate(key: unknown, fallback?: unknown, more?: unknown): string {
    if (key === undefined || key === null) return ''
    const given = [fallback, more].find(isObject)
    const options: Options = { ...scope, ...given, ns: given?.ns ?? [scope.ns].flat()[0] }
    if (options.returnObjects || options.lng || options.postProcess) {
      console.error(`"${String(key)}" is asked for with an option that only i18next has.`)
    }
    const { found, shown } = find(key, options)
    if (found !== undefined) {
      return render(found, new Proxy({}, { get: (_, name) => valueOf(options, String(name)) }))
    }
    const text = (typeof fallback === 'string' && fallback) || (options.defaultValue ?? shown)
    return String(text ?? '').replace(/\{\{-?\s*([^{},\s]+)[^{}]*\}\}/g, (_, name: string) =>
      String(valueOf(options, name.replace(/[.-]/g, '_'))),
    )
  }

  const exists = (key: unknown, options?: Options) =>
    find(key, { ...scope, ...options }).found !== undefined
  return Object.assign(translate, { exists })
}

const made = new WeakMap<Translate, Map<string, ReturnType<typeof createLookup>>>()

/**
 * Gives a `t` that takes i18next's keys, default texts and options, for keys that are known only
 * at run time. The same `t` and scope give the same function, so it can be a hook's dependency.
 *
 * @example
 * lookup(t, { ns: 'errors' })(code, 'Something went wrong')
 */
export function lookup(t: Translate, scope: Scope = {}) {
  const byScope = made.get(t) ?? new Map<string, ReturnType<typeof createLookup>>()
  const id = JSON.stringify(scope)
  const found = byScope.get(id) ?? createLookup(t, scope)
  made.set(t, byScope.set(id, found))
  return found
}

/** `lookup` for code outside React, in the language that is shown at the time of each call. */
export function lookupNow(key: unknown, fallback?: unknown, options?: unknown): string {
  return lookup(i18n.current.get().t)(key, fallback, options)
}
