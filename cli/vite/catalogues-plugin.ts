import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Logger, Plugin, ViteDevServer } from 'vite'
import { CliError, messageOf, systemCode } from '../errors.js'
import { diskFiles } from '../files/disk.js'
import { buildIfStale, catalogueFolders } from '../i18n/build/build-if-stale.js'
import { oneAtATime } from '../i18n/build/watch.js'
import { configFile } from '../project/config.js'
import { detectProject } from '../project/detect-project.js'
import { foldersUp } from '../project/installed.js'
import type { Project } from '../project/project.js'
import { CATALOGUE_ID, isCatalogueIndex } from './generated-catalogue.js'

const packageOf = (folder: string): string | undefined =>
  foldersUp(folder).find((above) => existsSync(join(above, 'package.json')))

/** Keeps the generated modules up to date: the app's own, and those of its workspace's packages. */
export function cataloguesPlugin(): Plugin {
  const projects = new Map<string, Promise<void>>()
  let root: string
  let logger: Logger
  let server: ViteDevServer | undefined
  let isBroken = false

  async function build(project: Project): Promise<void> {
    for (const note of await buildIfStale(project)) logger.warn(`funlens: ${note}`)
  }

  /** A mistake in a catalogue must not end the dev server: the next save may mend it. */
  async function buildOrShow(project: Project, { ws }: ViteDevServer): Promise<void> {
    try {
      // `i18n build --watch` may be writing the same files, and then a second try finds them done.
      await build(project).catch(() => build(project))
      // A mend that restores the old messages changes no module, which would leave the overlay up.
      if (isBroken) ws.send({ type: 'update', updates: [] })
      isBroken = false
    } catch (error) {
      if (!(error instanceof CliError) && !systemCode(error)) throw error
      isBroken = true
      logger.error(`funlens: ${messageOf(error)}`)
      ws.send({ type: 'error', err: { message: messageOf(error), stack: '', plugin: 'funlens' } })
    }
  }

  async function start(folder: string, watchFile: (path: string) => void): Promise<void> {
    const project = await detectProject(folder)
    const folders = catalogueFolders(project).map((path) => join(folder, path))
    if (!existsSync(folders[0]!)) return
    if (!server) {
      for (const path of folders) {
        for (const name of diskFiles(path).list('.')) watchFile(join(path, name))
      }
      return build(project)
    }
    const running = server
    const { schedule } = oneAtATime(() => buildOrShow(project, running))
    running.watcher.add(dirname(folders[0]!)).on('all', (_event, path) => {
      if (folders.includes(dirname(path))) schedule()
    })
    return buildOrShow(project, running)
  }

  /** Builds the catalogues of the package that a folder is in, once. */
  function open(within: string, watchFile: (path: string) => void): Promise<void> | undefined {
    const folder = packageOf(within)
    if (!folder || !existsSync(join(folder, configFile))) return undefined
    if (!projects.has(folder)) projects.set(folder, start(folder, watchFile))
    return projects.get(folder)
  }

  return {
    name: 'funlens:catalogues',
    enforce: 'pre',
    configResolved(config) {
      ;({ root, logger } = config)
    },
    async configureServer(given) {
      server = given
      projects.clear()
      // Before the server looks for dependencies, which needs the generated modules to be there.
      await open(root, () => {})
    },
    async buildStart() {
      if (server) return
      projects.clear()
      await open(root, (path) => this.addWatchFile(path))
    },
    load: {
      filter: { id: CATALOGUE_ID },
      async handler(id) {
        if (id.includes('/node_modules/') || !isCatalogueIndex(id)) return
        await open(dirname(id), (path) => this.addWatchFile(path))
      },
    },
  }
}
