import { existsSync, readFileSync } from 'node:fs'
import type { Rolldown } from 'vite'
import { isCode } from '../files/is-code.js'
import { HEADER } from '../i18n/build/print-modules.js'
import { ownPackage } from '../own-package.js'
import type { Manifest } from '../project/project.js'
import type { ModuleGraph } from './keys/modules.js'

const NOT_CODE = /\.(css|less|s[ac]ss|styl|pcss|json|html)(\?|$)|[?&](raw|url|inline|worker)\b|^\0/

export const pathOf = (id: string): string => id.replace(/\?.*/, '')

/** A test for the modules that may translate: the app's, and those of packages that use funlens. */
export function createIsAppModule(): (id: string) => boolean {
  const own = ownPackage().root.replaceAll('\\', '/')
  const packages = new Map<string, boolean>()

  function usesFunlens(folder: string): boolean {
    const path = `${folder}/package.json`
    const manifest = existsSync(path) ? (JSON.parse(readFileSync(path, 'utf8')) as object) : {}
    const { dependencies, peerDependencies } = manifest as Record<string, Manifest['dependencies']>
    return 'funlens' in { ...dependencies, ...peerDependencies }
  }

  return (id) => {
    if (NOT_CODE.test(id) || ['dist', 'lib'].some((name) => id.startsWith(`${own}/${name}/`))) {
      return false
    }
    const folder = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id)?.[0]
    if (!folder) return true
    if (!packages.has(folder)) packages.set(folder, usesFunlens(folder))
    return packages.get(folder)!
  }
}

/**
 * The app's modules, once the bundler has them all. Scripts are read as they were written, which
 * is what `written` holds, and anything else, such as MDX, as it was compiled.
 */
export function graphOf(
  context: Rolldown.PluginContext,
  isAppModule: (id: string) => boolean,
  written: Map<string, string>,
): ModuleGraph {
  const sources = new Map<string, { text: string; path: string }>()
  for (const id of [...context.getModuleIds()].filter(isAppModule).sort()) {
    const path = isCode(pathOf(id)) && written.has(id) ? pathOf(id) : 'compiled.js'
    const text = written.get(id) ?? context.getModuleInfo(id)?.code
    if (text && !text.includes(HEADER)) sources.set(id, { text, path })
  }
  return {
    ids: [...sources.keys()],
    read: (id) => sources.get(id),
    resolve: async (specifier, importer) => (await context.resolve(specifier, importer))?.id,
    importersOf(id) {
      const info = context.getModuleInfo(id)
      return info && !info.isEntry && !info.dynamicImporters.length ? info.importers : undefined
    },
  }
}
