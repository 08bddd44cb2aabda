import { posix, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import MagicString from 'magic-string'
import type { Plugin, ResolvedConfig, Rolldown } from 'vite'
import { isCode } from '../files/is-code.js'
import { diskFiles } from '../files/disk.js'
import { readManifest } from '../project/manifest.js'
import { createIsAppModule, graphOf, pathOf } from './app-modules.js'
import { canSplit, preloadsFrom } from './build-settings.js'
import { ChunkGraph } from './chunk-graph.js'
import { assertGroups, describeOpenUses, keysInGroup, keysOfChunk } from './chunk-keys.js'
import type { Usage } from './chunk-keys.js'
import { editChunk, type Division } from './edit-chunk.js'
import { CATALOGUE_ID, isCatalogueIndex, printSplitIndex } from './generated-catalogue.js'
import { readGenerated, type GeneratedCatalogue } from './generated-catalogue.js'
import { findKeys } from './keys/find-keys.js'
import { KeyIndex } from './keys/key-index.js'
import { openModules } from './keys/modules.js'
import { addComputedKeys, spellingOf } from './keys/written-keys.js'
import { divide, filesOf, shortHash, type Part } from './parts.js'

/** Beside this file's own extension, so that it is found from `dist` and from source. */
const RUNTIME = fileURLToPath(
  new URL(`../../lib/i18n/split-catalogue${posix.extname(import.meta.url)}`, import.meta.url),
)

interface Split {
  catalogue: GeneratedCatalogue
  /** The name of the global by which the chunks reach this catalogue. */
  global: string
  usage?: Usage
}

type Chunks = Record<string, Rolldown.RenderedChunk>

function routerOf(chunks: Chunks): Division['router'] {
  const entries = Object.values(chunks).filter(({ isEntry }) => isEntry)
  const entry = entries.find(({ facadeModuleId }) => /\/entry\.client\./.test(facadeModuleId ?? ''))
  return entry && { entry: entry.fileName, routes: entries.map(({ fileName }) => fileName) }
}

/** Splits the messages of a browser's build along its chunks. A server's build keeps them whole. */
export function splitPlugin(runtimeKeys: readonly string[] | undefined): Plugin {
  const isAppModule = createIsAppModule()
  const written = new Map<string, string>()
  const splits = new Map<string, Split>()
  let config: ResolvedConfig
  let divisions: Division[] | undefined

  /** From Vite 6 on, one instance of a plugin may serve the builds for both server and browser. */
  const splitsHere = ({ environment }: Partial<Rolldown.PluginContext>): boolean =>
    environment?.config.consumer !== 'server' && canSplit(environment?.config ?? config)

  const partsOf = (chunk: string): Part[] =>
    divisions?.flatMap(({ parts }) => parts.get(chunk) ?? []) ?? []

  function divideAll(chunks: Chunks): Division[] {
    const graph = new ChunkGraph(chunks)
    const included = new Set(Object.values(chunks).flatMap(({ moduleIds }) => moduleIds))
    return [...splits].flatMap(([id, { catalogue, global, usage }]) => {
      const home = Object.values(chunks).find(({ moduleIds }) => moduleIds.includes(id))
      if (!usage || !home) return []
      const open = usage.open.filter((use) => included.has(use.id))
      if (open.length && !runtimeKeys) {
        config.logger.warn(describeOpenUses(open, usage.index.keys.length, config.root))
      }
      const keys = Object.values(chunks).map(
        (chunk) => [chunk.fileName, keysOfChunk(chunk, { ...usage, open })] as const,
      )
      const parts = divide(catalogue, home.fileName, graph, new Map(keys), splits.size > 1)
      return {
        global,
        graph,
        home: home.fileName,
        parts,
        preloadsFrom: preloadsFrom(config),
        router: routerOf(chunks),
      }
    })
  }

  return {
    name: 'funlens:split',
    apply: 'build',
    enforce: 'pre',
    configResolved(resolved) {
      config = resolved
    },
    load: {
      filter: { id: CATALOGUE_ID },
      async handler(id) {
        if (!splitsHere(this) || !isCatalogueIndex(id)) return undefined
        const catalogue = await readGenerated(
          id,
          async (specifier) => (await this.resolve(specifier, id))?.id,
        )
        if (!catalogue) return undefined
        const app = readManifest(diskFiles(config.root))?.name ?? ''
        const place = relative(config.root, id).replaceAll('\\', '/')
        const global = `fl_${shortHash(`${app} ${place}`, 4)}`
        splits.set(id, { catalogue, global })
        return { code: printSplitIndex(catalogue, RUNTIME, global), map: { mappings: '' } }
      },
    },
    transform: {
      order: 'pre',
      handler(code, id) {
        if (isCode(pathOf(id)) && isAppModule(id) && splitsHere(this)) written.set(id, code)
      },
    },
    async buildEnd(error) {
      if (error || !splits.size || !splitsHere(this)) return
      const modules = openModules(graphOf(this, isAppModule, written))
      for (const split of splits.values()) {
        const { messages, sourceLocale } = split.catalogue
        const index = new KeyIndex(messages.get(sourceLocale)!)
        const uses = await findKeys(modules, index)
        const spelling = spellingOf(modules.ids, index)
        if (runtimeKeys && uses.open.length) addComputedKeys(modules, index, spelling, uses)
        const keys = runtimeKeys?.flatMap((name) => keysInGroup(index, name))
        split.usage = { ...uses, index, spelling, runtimeKeys: keys }
      }
      assertGroups(
        runtimeKeys ?? [],
        [...splits.values()].map(({ usage }) => usage!.index),
      )
    },
    renderStart() {
      if (splitsHere(this)) divisions = undefined
    },
    renderChunk(text, { fileName }, { sourcemap }, { chunks }) {
      if (!splits.size || !splitsHere(this)) return undefined
      const code = new MagicString(text)
      for (const division of (divisions ??= divideAll(chunks))) editChunk(code, fileName, division)
      if (!code.hasChanged()) return undefined
      return {
        code: code.toString(),
        map: sourcemap ? code.generateMap({ hires: 'boundary' }) : null,
      }
    },
    augmentChunkHash({ fileName }) {
      return (
        partsOf(fileName)
          .map(({ hash }) => hash)
          .join('') || undefined
      )
    },
    generateBundle(_options, bundle) {
      for (const chunk of splitsHere(this) ? Object.values(bundle) : []) {
        const parts = chunk.type === 'chunk' ? partsOf(chunk.preliminaryFileName) : []
        for (const [fileName, source] of parts.flatMap((part) => filesOf(part, chunk.fileName))) {
          this.emitFile({ type: 'asset', fileName, source })
        }
      }
    },
  }
}
