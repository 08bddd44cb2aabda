/** Which side of Next's App Router runs each module, as its directives and its importers decide. */
import { posix } from 'node:path'
import type { Node } from '@babel/types'
import { walk } from '../../code/parse.js'
import type { Source } from '../../code/source.js'
import type { Plan } from '../../project/plan.js'
import { lastName } from './components.js'
import { forEachSource } from './each-source.js'
import { allSources, isTestOrStory } from './find-sources.js'
import { createResolver } from './resolve-import.js'

/**
 * `client` has hooks, as every module has outside the App Router. `server` is Server Components,
 * and `handler` is a route or an image, which React does not render. `either` is imported from both
 * sides, and `unused` from neither.
 */
export type Side = 'client' | 'server' | 'handler' | 'either' | 'unused'

/** An import or a re-export. `names` are those taken, and are missing if that is all of them. */
interface Edge {
  to: string
  names?: string[]
  /** For a re-export, the name that it gives, or `*`. */
  exportedAs?: string
}

interface Module {
  edges: Edge[]
  directive: string | undefined
  /** It calls a hook that the server's React lacks. */
  needsClient: boolean
  drawsImage: boolean
}

const PAGE_FILE =
  /\/(page|layout|template|loading|default|(global-)?not-found|forbidden|unauthorized)\.[\w.]+$/
const HANDLER_FILE = /\/(route|(opengraph|twitter)-image\d*|(apple-)?icon\d*)\.[\w.]+$/
const CLIENT_HOOK = /^use(State|Reducer|(Layout)?Effect|Ref|Context|Transition|Translator)$/

const nameOf = (node: Node): string =>
  node.type === 'StringLiteral' ? node.value : lastName(node)!

function edgesOf(node: Node): Edge[] {
  if (node.type === 'ImportDeclaration' && node.importKind !== 'type') {
    const isWhole = node.specifiers.some(({ type }) => type === 'ImportNamespaceSpecifier')
    const names = node.specifiers.flatMap((one) => {
      if (one.type !== 'ImportSpecifier') return ['default']
      return one.importKind === 'type' ? [] : [nameOf(one.imported)]
    })
    return [{ to: node.source.value, names: isWhole ? undefined : names }]
  }
  if (node.type === 'ExportAllDeclaration') return [{ to: node.source.value, exportedAs: '*' }]
  if (node.type === 'ExportNamedDeclaration' && node.source && node.exportKind !== 'type') {
    return node.specifiers.map((one) => ({
      to: node.source!.value,
      names: one.type === 'ExportSpecifier' ? [nameOf(one.local)] : undefined,
      exportedAs: nameOf(one.exported),
    }))
  }
  const [first] =
    node.type === 'CallExpression' && node.callee.type === 'Import' ? node.arguments : []
  return first?.type === 'StringLiteral' ? [{ to: first.value }] : []
}

function readModule({ file }: Source): Module {
  const edges: Edge[] = []
  let needsClient = false
  walk(file, (node) => {
    edges.push(...edgesOf(node))
    if (node.type === 'CallExpression')
      needsClient ||= CLIENT_HOOK.test(lastName(node.callee) ?? '')
  })
  const directives = file.program.directives.map(({ value }) => value.value)
  return {
    edges,
    directive: directives.find((text) => /^use (client|server)$/.test(text)),
    needsClient,
    drawsImage: edges.some(({ to }) => /^(next|@vercel)\/og$/.test(to)),
  }
}

/**
 * The modules that `entries` lead to, short of those with the directive `border`. Re-exports are
 * followed by name, or one index file would put all that it lists on both sides.
 */
function reach(modules: Map<string, Module>, entries: string[], border: string): Set<string> {
  const reached = new Set<string>()
  const seen = new Set<string>()
  const queue = entries.map((path): [path: string, name: string] => [path, '*'])
  const follow = ({ to, names = ['*'] }: Edge): void => {
    for (const name of names) queue.push([to, name])
  }
  for (const [path, name] of queue) {
    const module = modules.get(path)
    if (!module || module.directive === border || seen.has(`${name} ${path}`)) continue
    seen.add(`${name} ${path}`)
    for (const edge of module.edges) {
      if (edge.exportedAs === '*') follow({ to: edge.to, names: [name] })
      else if (edge.exportedAs ? [edge.exportedAs, '*'].includes(name) : !reached.has(path)) {
        follow(edge)
      }
    }
    reached.add(path)
  }
  return reached
}

/** Gives each module's side. In the App Router, finding that out reads the whole project. */
export function moduleSides(plan: Plan): (path: string) => Side {
  const { project } = plan
  if (project.framework !== 'next-app') return () => 'client'
  const paths = allSources(project).filter((path) => !isTestOrStory(path))
  const resolve = createResolver(project, paths)
  const modules = new Map<string, Module>()
  forEachSource(plan, paths, { label: 'Following imports' }, (source) => {
    const module = readModule(source)
    for (const edge of module.edges) edge.to = resolve(source.path, edge.to) ?? ''
    modules.set(source.path, module)
  })

  const isIn = (folder: string, path: string): boolean =>
    path.startsWith(`${posix.join(project.sourceFolder, folder)}/`)
  const isHandler = (path: string): boolean =>
    (isIn('app', path) && HANDLER_FILE.test(path)) || modules.get(path)?.drawsImage === true
  const isPage = (path: string): boolean =>
    (isIn('app', path) && PAGE_FILE.test(path)) || /(^|\/)mdx-components\.\w+$/.test(path)
  const withDirective = (directive: string): string[] =>
    paths.filter((path) => modules.get(path)?.directive === directive)

  const pagesRouter = paths.filter((path) => isIn('pages', path))
  const client = reach(modules, [...withDirective('use client'), ...pagesRouter], 'use server')
  const server = reach(modules, paths.filter(isPage), 'use client')
  const handlers = [...paths.filter(isHandler), ...withDirective('use server')]
  const handled = reach(modules, handlers, 'use client')

  return (path) => {
    if (modules.get(path)?.needsClient || isTestOrStory(path)) return 'client'
    if (client.has(path)) return server.has(path) ? 'either' : 'client'
    if (server.has(path) && !isHandler(path)) return 'server'
    return handled.has(path) ? 'handler' : 'unused'
  }
}
