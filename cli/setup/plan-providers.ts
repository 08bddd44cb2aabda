import { posix } from 'node:path'
import type { JSXElement, Node } from '@babel/types'
import { declarations, declaredName, isFunction, resolve, returnedBy } from '../code/bindings.js'
import { addImports } from '../code/imports.js'
import { stringLiteral } from '../code/literals.js'
import { findAll } from '../code/parse.js'
import { renderTemplate } from '../code/render-template.js'
import { openSource, spliceSource, textOf, type Source } from '../code/source.js'
import { wrapChildren, wrapResult, type Wrapper } from '../code/wrap-jsx.js'
import { CliError } from '../errors.js'
import { mentions } from '../files/disk.js'
import type { Splice } from '../files/splice.js'
import { nextPageSuffix } from '../project/framework-config.js'
import { findModule } from '../project/framework.js'
import type { Plan } from '../project/plan.js'
import { importSpecifier, relativeImport, sourcePath } from '../project/source-paths.js'
import { forClient } from './use-client.js'

const providers = 'FunlensProviders'

interface Wiring {
  path: string
  wrapper: Wrapper
  /** As `addImports` takes them. */
  imports: Record<string, string[]>
  /** What to wrap, in words, for doing it by hand. */
  content: string
  /** No splices mean that there is no safe place. */
  wrap: (source: Source, wrapper: Wrapper) => Splice[]
}

function instructions(
  { project }: Plan,
  { path, wrapper, imports, content }: Wiring,
  cause: string,
): string {
  const lines = Object.entries(imports).map(([module, names]) => {
    const from = module.startsWith('./') ? importSpecifier(project, path, module.slice(2)) : module
    return `  import { ${names.join(', ')} } from ${stringLiteral(from, project.style.quote)}`
  })
  return [
    `${path} was left alone. ${cause} Until you add this, all requests share one state:`,
    ...lines,
    `  ${wrapper.open}{/* ${content} */}${wrapper.close}`,
  ].join('\n')
}

function wire(plan: Plan, wiring: Wiring): void {
  let cause = 'It has no one safe place for the edit.'
  try {
    const source = openSource(plan, wiring.path)
    const splices = wiring.wrap(source, wiring.wrapper)
    if (splices.length) {
      return spliceSource(plan, source, [...addImports(source, wiring.imports), ...splices])
    }
  } catch (error) {
    if (!(error instanceof CliError)) throw error
    cause = error.message
  }
  plan.notes.push(instructions(plan, wiring, cause))
}

function wrapComponent(source: Source, component: Node | undefined, wrapper: Wrapper): Splice[] {
  const node = component && resolve(source, component).node
  // A higher-order component, as in `withTheme(App)`.
  if (node?.type === 'CallExpression' && node.arguments.length === 1) {
    return wrapComponent(source, node.arguments[0], wrapper)
  }
  const [result, another] = isFunction(node) ? returnedBy(node) : []
  return result && !another && result.type !== 'ReturnStatement'
    ? wrapResult(source, result, wrapper)
    : []
}

/** All of `<body>` and not only `{children}`, since a header or a footer may use a store too. */
function wrapBody(source: Source, wrapper: Wrapper): Splice[] {
  const isBody = (node: Node): node is JSXElement =>
    node.type === 'JSXElement' && textOf(source, node.openingElement.name) === 'body'
  const [body, another] = findAll(source.file, isBody)
  return body?.children.length && !another ? wrapChildren(source, body, wrapper) : []
}

function wrapDefaultExport(source: Source, wrapper: Wrapper): Splice[] {
  const exported = source.file.program.body.find((node) => node.type === 'ExportDefaultDeclaration')
  return wrapComponent(source, exported?.declaration, wrapper)
}

function wireRoot(plan: Plan, path: string): void {
  if (mentions(plan, path, new RegExp(`<${providers}\\b`))) return
  const isApp = posix.basename(path).startsWith('_app.')
  wire(plan, {
    path,
    wrapper: { open: `<${providers}>`, close: `</${providers}>` },
    imports: { [`./${plan.project.config.providers}`]: [providers] },
    content: isApp ? 'all that App returns' : 'all that is in <body>',
    wrap: isApp ? wrapDefaultExport : wrapBody,
  })
}

/** Gives a server-rendered project its providers component, around every page. */
export function planProviders(plan: Plan): void {
  const { project } = plan
  const { framework, rootComponents, config } = project
  if (!plan.exists(config.providers)) {
    const code = renderTemplate(plan, 'providers.tsx', config.providers)
    plan.create(config.providers, forClient(project, code))
  }
  for (const path of rootComponents) wireRoot(plan, path)

  const pages = posix.join(project.sourceFolder, 'pages')
  const hasPages = framework.startsWith('next') && plan.list(pages).some((name) => name !== 'api')
  const app = `${pages}/_app${hasPages ? nextPageSuffix(plan) : ''}`
  if (hasPages && !findModule(plan, app).length) {
    const path = sourcePath(project, `${app}.tsx`)
    const providersFile = stringLiteral(relativeImport(path, config.providers))
    plan.create(path, renderTemplate(plan, 'next-app.tsx', path, { providersFile }))
  } else if (!rootComponents.length) {
    plan.notes.push(
      `No root component was found. Until you wrap every page in <${providers}> from ${config.providers}, all requests share one state.`,
    )
  }
}

/** Makes a store's state per request. */
export function planStoreProvider(plan: Plan, variable: string, storePath: string): void {
  const path = plan.project.config.providers
  if (mentions(plan, path, new RegExp(`store=\\{\\s*${variable}\\s*\\}`))) return
  wire(plan, {
    path,
    wrapper: { open: `<StoreProvider store={${variable}}>`, close: '</StoreProvider>' },
    imports: { 'funlens/react': ['StoreProvider'], [`./${storePath}`]: [variable] },
    content: `all that ${providers} returns`,
    wrap: (source, wrapper) => {
      const component = declarations(source).find((node) => declaredName(node) === providers)
      return wrapComponent(source, component, wrapper)
    },
  })
}
