/** Writes into a chunk its own messages, and the loading of those that its `import()`s need. */
import { posix } from 'node:path'
import type MagicString from 'magic-string'
import type { ChunkGraph } from './chunk-graph.js'
import { IMPORT_MARK, printAnnouncements } from './generated-catalogue.js'
import type { Part } from './parts.js'

/** One catalogue, divided among the chunks of one build. */
export interface Division {
  global: string
  graph: ChunkGraph
  /** The chunk that the catalogue is in. */
  home: string
  /** By the file name of its chunk. */
  parts: Map<string, Part>
  /** What the paths that Vite preloads start from: the output's root, or the importer. None is preloaded without. */
  preloadsFrom?: 'root' | 'importer'
  /** React Router's entry for the browser, and its route modules, which it imports by address. */
  router?: { entry: string; routes: string[] }
}

/** Matches an `import()` of this argument, which may have comments before it. */
const importOf = ({ source }: RegExp): RegExp =>
  new RegExp(String.raw`\bimport\(\s*(?:/\*(?:(?!\*/)[^])*\*/\s*)*${source}\s*\)`, 'g')

const CHUNK_IMPORT = importOf(/(["'`])(\.[^"'`]+)\1/)
const ROUTE_IMPORT = importOf(/([\w$]+\.\w*[mM]odule)/)
/** Vite's helper, up to the `import()` that it preloads for. */
const PRELOAD =
  /^(__vitePreload[\w$]*)\(\s*(async )?\(\)\s*=>\s*(\{\s*const\s*\{[^}]*\}\s*=\s*await\s*)?$/

/** The parts that importing `target` needs, and that `importer` cannot count on having. */
function partsToLoad({ graph, parts }: Division, importer: string, target: string): string[] {
  const loaded = graph.loadedWith(importer)
  return [...graph.closureOf(target)].flatMap((chunk) =>
    loaded.has(chunk) ? [] : (parts.get(chunk)?.name ?? []),
  )
}

/**
 * A function that starts to load some parts, and gives a `preload` whose import waits for them,
 * since a module may translate as soon as it runs. Vite preloads nothing for a chunk that needs no
 * other, so the chunk is added to its list, and is fetched meanwhile.
 */
function printGate({ global, preloadsFrom }: Division, chunk: string): string {
  const start = preloadsFrom === 'root' ? `${JSON.stringify(`${posix.dirname(chunk)}/`)} + ` : ''
  return `\nfunction ${global}_gate(preload, path, parts = [path]) {
  const loaded = Promise.all(parts.map((part) => ${printAnnouncements(global)}.push([part])));
  return (load, list, base) =>
    preload(() => loaded.then(load), ${preloadsFrom ? `[${start}path, ...list]` : 'list'}, base);
}\n`
}

function gateImports(code: MagicString, chunk: string, division: Division): void {
  const { original } = code
  const gate = `${division.global}_gate`
  let isGated = false
  for (const { 0: call, 2: path = '', index } of original.matchAll(CHUNK_IMPORT)) {
    const parts = partsToLoad(division, chunk, posix.join(posix.dirname(chunk), path))
    if (!parts.length) continue
    isGated = true
    const args = JSON.stringify(parts.join() === path ? [path] : [path, parts]).slice(1, -1)
    const start = original.lastIndexOf('__vitePreload', index)
    const helper = PRELOAD.exec(original.slice(start, index))?.[1]
    if (helper) code.appendRight(start, `${gate}(`).prependLeft(start + helper.length, `, ${args})`)
    else {
      code.appendRight(index, `${gate}((load) => load(), ${args})(() => `)
      code.prependLeft(index + call.length, ', [])')
    }
  }
  if (isGated) code.append(printGate(division, chunk))
}

/** A function that loads a route module's parts by its address, and preloads the module meanwhile. */
function printRouteLoader(division: Division, entry: string, routes: string[]): string {
  const table = routes
    .map((route) => [posix.basename(route), partsToLoad(division, entry, route)] as const)
    .filter(([, names]) => names.length)
  return `${printAnnouncements(division.global)}.loadRoute = (href) => {
  const parts = ${JSON.stringify(Object.fromEntries(table))}[href.split(/[?#]/)[0].split("/").pop()] ?? [];
  const nonce = document.querySelector("[nonce]")?.nonce ?? "";
  document.head.append(Object.assign(document.createElement("link"), { rel: "modulepreload", href, nonce }));
  return Promise.all(parts.map((part) => ${division.global}.push([part])));
};\n`
}

function gateRoutes(code: MagicString, { global }: Division): void {
  for (const { 0: call, 1: href, index } of code.original.matchAll(ROUTE_IMPORT)) {
    code.appendRight(
      index,
      `Promise.resolve(globalThis.${global}?.loadRoute?.(${href})).then(() => `,
    )
    code.prependLeft(index + call.length, ')')
  }
}

export function editChunk(code: MagicString, chunk: string, division: Division): void {
  const { global, graph, home, parts, router } = division
  const mark = code.original.indexOf(global + IMPORT_MARK)
  if (mark >= 0) code.update(mark, mark + (global + IMPORT_MARK).length, '(path) => import(path)')

  gateImports(code, chunk, division)
  if (router) gateRoutes(code, division)
  if (router?.entry === chunk) code.prepend(printRouteLoader(division, chunk, router.routes))
  const part = parts.get(chunk)
  if (!part) return
  // Once the catalogue's chunk has run, the list is known to be there.
  const list = graph.earlierThan(chunk).includes(home) ? global : printAnnouncements(global)
  code.prepend(`${list}.push([${JSON.stringify(part.name)}, ${part.source}]);\n`)
}
