// This is `funlens/babel`. Metro bundles all that an imported module exports, so in a release each
// import that does not ask for an entry's one heavy export is sent to a copy of the entry without it.
import type { ImportDeclaration } from '@babel/types'

/** By entry: its folder under `lib`, and the export that brings immer, the ICU parser or devtools. */
const HEAVY: Record<string, { folder: string; name: string } | undefined> = {
  funlens: { folder: 'funstate', name: 'update' },
  'funlens/addons': { folder: 'funstate/addons', name: 'devtools' },
  'funlens/i18n': { folder: 'i18n', name: 'defineLocale' },
}

function makeLean({ node }: { node: ImportDeclaration }): void {
  if (node.source.value === 'funlens/inspector') node.source.value = 'funlens/lean/inspector'
  const heavy = HEAVY[node.source.value]
  if (!heavy?.folder) return
  const mayUseIt = node.specifiers.some(
    (specifier) =>
      specifier.type !== 'ImportSpecifier' ||
      ('name' in specifier.imported ? specifier.imported.name : specifier.imported.value) ===
        heavy.name,
  )
  if (!mayUseIt) node.source.value = `funlens/lean/${heavy.folder}`
}

function plugin(api: { env(name: string): boolean }): object {
  return { name: 'funlens', visitor: api.env('production') ? { ImportDeclaration: makeLean } : {} }
}

module.exports = Object.assign(plugin, { HEAVY })
