// Turns one node of the JSON into a component and its props, or throws to say what is wrong with it.
import { isNumber, isText, type Check } from './checks.ts'
import { PlainText } from './elements.tsx'
import type { Registry } from './registry.ts'

type Fields = { $path?: unknown; fallback?: unknown; [key: string]: unknown }

export type Scope = {
  registry: Registry
  /** Told of what goes wrong in an event, when there is no render to fail. */
  report: (error: unknown) => void
}

const isFields = (json: unknown): json is Fields =>
  typeof json === 'object' && json !== null && !Array.isArray(json)

const has = (json: unknown, key: string): json is Fields =>
  isFields(json) && Object.hasOwn(json, key)

function show(value: unknown) {
  if (typeof value === 'function') return 'a function'
  const text = isText(value) || typeof value === 'object' ? JSON.stringify(value) : String(value)
  return text.length > 60 ? `${text.slice(0, 60)}…` : text
}

/** Own keys only, so that `constructor` and `__proto__` are as unknown as any other name. */
function find<T>(table: Record<string, T>, name: unknown, kind: string): T {
  if (isText(name) && Object.hasOwn(table, name)) return table[name] as T
  const known = Object.keys(table).join(', ') || 'none'
  throw new Error(`Unknown ${kind} ${show(name)}. Registered: ${known}.`)
}

function allowKeys(json: Fields, ...keys: string[]) {
  const extra = Object.keys(json).find((key) => !keys.includes(key))
  if (extra !== undefined) throw new Error(`Unknown key ${show(extra)}. Use ${keys.join(', ')}.`)
}

/** Gives a function that reads the value: a literal, or whatever a `$path` holds by then. */
function readerOf(json: unknown, { registry }: Scope) {
  if (!has(json, '$path')) return () => json
  allowKeys(json, '$path', 'fallback')
  const { get } = find(registry.paths, json.$path, 'path')
  return () => get() ?? json.fallback
}

/** The same for a prop or an argument. A literal is checked at once, and a path on each read. */
function checkedReaderOf(json: unknown, check: Check<unknown>, what: string, scope: Scope) {
  const read = readerOf(has(json, '$action') ? callerOf(json, scope) : json, scope)
  function checked(): unknown {
    const value = read()
    if (check(value)) return value
    throw new Error(
      json === undefined ? `${what} is missing.` : `${what} cannot be ${show(value)}.`,
    )
  }
  if (!has(json, '$path')) checked()
  return checked
}

/** Arguments are read at the call, so a change of one renders nothing. The event is not passed on. */
function callerOf(json: Fields, scope: Scope): () => Promise<void> {
  allowKeys(json, '$action', 'args')
  const { $action: name, args = [] } = json
  const { run, checks } = find(scope.registry.actions, name, 'action')
  if (!Array.isArray(args) || args.length > checks.length)
    throw new Error(`The "args" of ${show(name)} must be a list of at most ${checks.length}.`)

  const readers = checks.map((check, at) =>
    checkedReaderOf(args[at], check, `Argument ${at + 1} of ${show(name)}`, scope),
  )
  return async () => {
    try {
      await run(...readers.map((read) => read()))
    } catch (error) {
      scope.report(error)
    }
  }
}

function setterOf(prop: string, json: unknown, scope: Scope) {
  if (!has(json, '$path')) throw new Error(`The prop "${prop}" is two-way, and needs a $path.`)
  const path = show(json.$path)
  const { write } = find(scope.registry.paths, json.$path, 'path')
  if (!write) throw new Error(`The prop "${prop}" is two-way, and the path ${path} is read-only.`)
  return (value: unknown) => {
    if (!write(value)) scope.report(new Error(`The path ${path} cannot be ${show(value)}.`))
  }
}

function resolveText(json: unknown, scope: Scope) {
  const read = readerOf(json, scope)
  function readProps(): Fields {
    const children = read() ?? ''
    if (isText(children) || isNumber(children)) return { children }
    throw new Error(`Expected text, a number, a $path to one, or a node, not ${show(children)}.`)
  }
  return { render: PlainText, readProps, children: [] }
}

/** `readProps` reads the bound paths, so whoever watches it follows those and no others. */
export function resolve(json: unknown, scope: Scope) {
  if (!isFields(json) || Object.hasOwn(json, '$path')) return resolveText(json, scope)
  allowKeys(json, 'type', 'props', 'children')
  const { type, props = {}, children = [] } = json
  const { render, rules } = find(scope.registry.components, type, 'component')
  if (!isFields(props)) throw new Error(`The "props" of ${type} must be an object.`)
  if (!Array.isArray(children)) throw new Error(`The "children" of ${type} must be a list.`)
  const { children: takes } = rules
  if (children.length > 0 && takes !== 'nodes') throw new Error(`${type} takes no children.`)

  const open = Object.entries(rules).filter(([, rule]) => typeof rule === 'function')
  for (const name of Object.keys(props)) find(Object.fromEntries(open), name, `${type} prop`)

  const readers = new Map<string, () => unknown>()
  for (const [name, rule] of Object.entries(rules)) {
    if (typeof rule === 'function') {
      readers.set(name, checkedReaderOf(props[name], rule, `The prop "${name}" of ${type}`, scope))
    } else if (rule !== 'nodes') {
      const setter = setterOf(rule.writes, props[rule.writes], scope)
      readers.set(name, () => setter)
    }
  }
  const readProps = (): Fields =>
    Object.fromEntries(Array.from(readers, ([name, read]) => [name, read()]))
  return { render, readProps, children: children as unknown[] }
}
