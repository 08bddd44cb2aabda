import type { Node } from '@babel/types'
import { endOf, startOf } from '../../../code/parse.js'
import { textOf, type Source } from '../../../code/source.js'
import type { Message } from '../catalogue/messages.js'
import type { Rewrite } from '../site.js'
import type { SupportExport } from '../support.js'
import { findSites } from './find-sites.js'
import { Module, type Run } from './module.js'
import { removeUnused } from './unused.js'

export interface Outcome {
  text: string
  rewritten: Rewrite['kind'][]
  left: { line: number; code: string; reason: string }[]
  supports: Set<SupportExport>
  newMessages: Message[]
}

/** Lets new code be named `t` or `i18n`, if the edits take away every variable that is. */
function freeNames(module: Module, moving: Node[]): void {
  const { tree, scope } = module
  const isMoving = (use: Node): boolean =>
    module.released.has(use) || moving.some((node) => startOf(node) === startOf(use))
  for (const name of ['t', 'i18n']) {
    const isGone = tree.variablesNamed(name).every((use) => {
      const declaration = tree.declarationOf(name, use)
      const isImport = declaration && tree.parentOf(declaration)!.type.startsWith('Import')
      const uses = isImport ? module.usesOf(declaration) : []
      return isImport
        ? uses.length > 0 && uses.every(isMoving)
        : name !== 't' && declaration !== undefined && module.released.has(declaration)
    })
    if (isGone) scope.freedNames.add(name)
  }
}

export function rewriteModule(run: Run, source: Source): Outcome {
  const module = new Module(run, source)
  const found = findSites(module)
  const isServed = !/^(server|handler|either)$/.test(run.translators.sideOf(source.path))
  const onServer = 'may run in a Server Component. There, use await i18n.translator(tag).'
  const sites = isServed
    ? found.sites
    : found.sites.map(({ node }) => ({ node, reason: onServer, rewrite: undefined }))
  const hooks = isServed ? found.hooks : []

  // The innermost first, so that the code around it carries its new text along.
  const moving = sites
    .filter(({ rewrite }) => rewrite)
    .sort((a, b) => startOf(b.node) - startOf(a.node) || endOf(a.node) - endOf(b.node))
  for (const hook of hooks) hook.prepare()
  freeNames(
    module,
    moving.map(({ node }) => node),
  )
  for (const { rewrite } of moving) rewrite!.apply()
  for (const hook of hooks) hook.finish()
  removeUnused(module)

  return {
    text: module.finish(),
    rewritten: moving.map(({ rewrite }) => rewrite!.kind),
    left: sites.flatMap(({ node, reason }) =>
      reason ? [{ line: node.loc!.start.line, code: textOf(source, node), reason }] : [],
    ),
    supports: module.supports,
    newMessages: module.newMessages,
  }
}
