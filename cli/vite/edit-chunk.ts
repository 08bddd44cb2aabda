/** Writes into a chunk its own messages, and the loading of those that its `import()`s need. */
import { posix } from 'node:path'
import type MagicString from 'magic-string'
import type { ChunkGraph } from './chunk-graph.js'
import { importerMark, printAnnouncements } from './generated-catalogue.js'
import type { Part } from './parts.js'

/** One catalogue, divided among the chunks of one build. */
export interface Division {
  global: string
  graph: ChunkGraph
  parts: Map<string, Part>
  /** The folder of the parts' files, within the output. */
  folder: string
  /** React Router's entry for the browser, and its route modules, which it imports by address. */
  router?: { entry: string; routes: string[] }
}

const CHUNK_IMPORT = /\bimport\(\s*(?:\/\*[^]*?\*\/\s*)*(["'`])(\.[^"'`]+)\1\s*\)/g
const ROUTE_IMPORT = /\bimport\(\s*(?:\/\*[^]*?\*\/\s*)*([\w$]+\.\w*[mM]odule)\s*\)/g
/** Where Vite will put the list of what to preload for the `import()` before it. */
const PRELOAD_LIST = /(["'`]?)__VITE_PRELOAD__\w*\1/g

/** The parts that importing `target` needs, and that `importer` cannot count on having. */
export function partsToLoad(
  { graph, parts }: Division,
  importer: string,
  target: string,
): string[] {
  const loaded = graph.loadedWith(importer)
  return [...graph.closureOf(target)].flatMap((chunk) =>
    loaded.has(chunk) ? [] : (parts.get(chunk)?.name ?? []),
  )
}

/**
 * An `import()` waits for its messages, since a module may translate as soon as it runs. Both are
 * fetched at once all the same: the messages are asked for as Vite starts to preload the chunk.
 */
function awaitMessages(code: MagicString, chunk: string, division: Division): void {
  const { original } = code
  for (const { 0: call, 2: specifier, index } of original.matchAll(CHUNK_IMPORT)) {
    const names = partsToLoad(division, chunk, posix.join(posix.dirname(chunk), specifier!))
    if (!names.length) continue
    const list = names.map((name) => `["${name}"]`).join(', ')
    const load = `${printAnnouncements(division.global)}.push(${list})`
    code.appendRight(index, `Promise.resolve(${load}).then(() => `)
    code.prependLeft(index + call.length, ')')

    PRELOAD_LIST.lastIndex = index
    const preload = PRELOAD_LIST.exec(original)
    if (!preload) continue
    code.appendRight(preload.index, `(${load}, `).prependLeft(PRELOAD_LIST.lastIndex, ')')
  }
}

/** A function that preloads a route module by its address, and waits for its messages. */
function printRouteLoader(
  division: Division,
  { entry, routes }: NonNullable<Division['router']>,
): string {
  const table = routes
    .map((route) => [posix.basename(route), partsToLoad(division, entry, route)] as const)
    .filter(([, names]) => names.length)
  const announcements = printAnnouncements(division.global)
  return `${announcements}.route = (href) => {
  const parts = ${JSON.stringify(Object.fromEntries(table))}[href.split(/[?#]/)[0].split("/").pop()];
  if (!parts) return;
  const nonce = (document.querySelector("script[nonce]") || {}).nonce || "";
  document.head.append(Object.assign(document.createElement("link"), { rel: "modulepreload", href, nonce }));
  return globalThis.${division.global}.push(...parts.map((part) => [part]));
};\n`
}

function awaitRouteMessages(code: MagicString, { global }: Division): void {
  for (const { 0: call, 1: address, index } of code.original.matchAll(ROUTE_IMPORT)) {
    code.appendRight(index, `Promise.resolve(globalThis.${global}.route(${address})).then(() => `)
    code.prependLeft(index + call.length, ')')
  }
}

export function editChunk(code: MagicString, chunk: string, division: Division): void {
  const { global, parts, folder, router } = division
  const mark = code.original.indexOf(importerMark(global))
  if (mark >= 0) {
    const way = posix.relative(posix.dirname(chunk), folder)
    const start = JSON.stringify(`./${way && `${way}/`}`)
    code.update(mark, mark + importerMark(global).length, `(name) => import(${start} + name)`)
  }

  awaitMessages(code, chunk, division)
  if (router) awaitRouteMessages(code, division)
  if (router?.entry === chunk) code.prepend(printRouteLoader(division, router))
  const part = parts.get(chunk)
  if (part) code.prepend(`${printAnnouncements(global)}.push(["${part.name}", ${part.source}]);\n`)
}
