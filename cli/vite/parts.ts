import { createHash } from 'node:crypto'
import { posix } from 'node:path'
import type { ChunkGraph } from './chunk-graph.js'
import type { GeneratedCatalogue } from './generated-catalogue.js'

/** The messages of one chunk. */
export interface Part {
  /**
   * The way to its chunk from the catalogue's. Its files are named after the chunk, which costs an
   * importer next to nothing: it has that name already.
   */
  name: string
  /** Changes with any key or translation, and so must the name. */
  hash: string
  /** An expression that gives the source locale's messages by key. */
  source: string
  /** The module of each other locale. */
  modules: Map<string, string>
}

/** From this length on, an engine reads JSON enough faster than code to pay for its quoting. */
const LONG = 10_000

function printData(data: unknown): string {
  const json = JSON.stringify(data)
  // In an object literal, `__proto__` would set the prototype.
  return json.length > LONG || json.includes('__proto__')
    ? `JSON.parse(${JSON.stringify(json)})`
    : json
}

export function shortHash(text: string, length: number): string {
  // In one case, since a file system may not tell the two apart.
  const hex = createHash('sha256').update(text).digest('hex')
  return BigInt(`0x${hex}`).toString(36).slice(-length)
}

/** What a bundler writes into a file name until it knows the hash. */
const HASH_PLACEHOLDER = /!~\{\w+\}~/

function createPart(
  { messages }: GeneratedCatalogue,
  keys: string[],
  path: string,
  isUnique: boolean,
): Part {
  const [[, all] = ['', {}], ...others] = messages
  const source = Object.fromEntries(keys.map((key) => [key, all[key]]))
  // An object puts keys that are numbers first, and the files must have the order that it has.
  const ordered = Object.keys(source)
  const modules = others.map(([locale, own]) => {
    // An empty text must not pass for a missing one.
    const list = ordered.map((key) => (Object.hasOwn(own, key) ? own[key] || [''] : 0))
    return [locale, `export default ${printData(list)}`] as const
  })
  const hash = shortHash([...ordered, ...modules.flat()].join('\n'), 8)
  const name = isUnique ? path : `${path}.${hash}`
  return { name, hash, source: printData(source), modules: new Map(modules) }
}

/** The file of each locale, by its name in the output, once the part's chunk has its final name. */
export function filesOf({ name, hash, modules }: Part, chunk: string): [string, string][] {
  const start = name.endsWith(hash) ? `${chunk}.${hash}` : chunk
  return [...modules].map(([locale, code]) => [`${start}.${locale}.js`, code])
}

/**
 * Gives each chunk the keys that it uses, less those that a chunk before it has brought. `home` is
 * the chunk that the catalogue is in.
 */
export function divide(
  catalogue: GeneratedCatalogue,
  home: string,
  graph: ChunkGraph,
  keysByChunk: Map<string, Set<string>>,
  isOneOfSeveral: boolean,
): Map<string, Part> {
  const parts = new Map<string, Part>()
  for (const [chunk, keys] of keysByChunk) {
    const earlier = graph.earlierThan(chunk).flatMap((other) => keysByChunk.get(other) ?? [])
    const own = [...keys].filter((key) => !earlier.some((brought) => brought.has(key)))
    const path = `./${posix.relative(posix.dirname(home), chunk)}`
    // A file must never meet a chunk with other keys: from a cache, or from another catalogue.
    const isUnique = HASH_PLACEHOLDER.test(chunk) && !isOneOfSeveral
    if (own.length) parts.set(chunk, createPart(catalogue, own.sort(), path, isUnique))
  }
  return parts
}
