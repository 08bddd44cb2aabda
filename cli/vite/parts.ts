import { createHash } from 'node:crypto'
import type { ChunkGraph } from './chunk-graph.js'
import type { GeneratedCatalogue } from './generated-catalogue.js'

/** The messages of one chunk. */
export interface Part {
  /** A hash of the messages in all locales, so that one name leads to each locale's file. */
  name: string
  /** An expression that gives the source locale's messages by key. */
  source: string
  /** The module of each other locale, by its file's name. */
  files: Map<string, string>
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

function createPart({ messages }: GeneratedCatalogue, keys: string[]): Part {
  const [[, all] = ['', {}], ...others] = messages
  const source = Object.fromEntries(keys.map((key) => [key, all[key]]))
  // An object puts keys that are numbers first, and the files must have the order that it has.
  const ordered = Object.keys(source)
  const modules = others.map(([locale, own]) => {
    const list = ordered.map((key) => (Object.hasOwn(own, key) ? own[key] : 0))
    return [locale, `export default ${printData(list)}\n`] as const
  })
  const name = shortHash([...ordered, ...modules.flat()].join('\n'), 9)
  return {
    name,
    source: printData(source),
    files: new Map(modules.map(([locale, code]) => [`${name}.${locale}.js`, code])),
  }
}

/** Gives each chunk the keys that it uses, less those that a chunk before it has brought. */
export function divide(
  catalogue: GeneratedCatalogue,
  graph: ChunkGraph,
  keysByChunk: Map<string, Set<string>>,
): Map<string, Part> {
  const parts = new Map<string, Part>()
  for (const [chunk, keys] of keysByChunk) {
    const earlier = graph.earlierThan(chunk).flatMap((other) => keysByChunk.get(other) ?? [])
    const own = [...keys].filter((key) => !earlier.some((brought) => brought.has(key)))
    if (own.length) parts.set(chunk, createPart(catalogue, own.sort()))
  }
  return parts
}
