import type { ArrayExpression, Node } from '@babel/types'
import { isFunction, resolve, resolveResult } from '../code/bindings.js'
import { defaultExport } from '../code/default-export.js'
import { addDefaultImport } from '../code/imports.js'
import { addMember, findMember } from '../code/members.js'
import { endOf, startOf } from '../code/parse.js'
import { openSource, spliceSource, type Source } from '../code/source.js'
import { indentAt, insertion, lineStart, type Splice } from '../files/splice.js'
import { CliError } from '../errors.js'
import { mentions } from '../files/disk.js'
import { resolveInstalled } from '../project/installed.js'
import type { Plan } from '../project/plan.js'
import { versionBefore } from '../project/versions.js'

const ENTRY = 'funlens/vite'
const CALL = 'funlens()'

/** In the order in which Vite looks for them. */
const CONFIGS = ['js', 'mjs', 'ts', 'cjs', 'mts', 'cts'].map((ending) => `vite.config.${ending}`)

/** The object of a config, through `defineConfig` and a function with one `return`. */
function configObject(source: Source, start: Node | undefined): Node | undefined {
  const node = start && resolve(source, start).node
  if (isFunction(node)) return configObject(source, resolveResult(source, node)?.node)
  const callee = node?.type === 'CallExpression' ? node.callee : undefined
  if (callee?.type !== 'Identifier' || callee.name !== 'defineConfig') return node
  return 'arguments' in node! ? configObject(source, node.arguments[0]) : undefined
}

/** Puts the plugin last, on a line of its own if the others have theirs. */
function append({ text }: Source, list: ArrayExpression): Splice[] {
  const last = list.elements.at(-1)
  const close = endOf(list) - 1
  if (!last) return [insertion(startOf(list) + 1, CALL)]
  const hasComma = list.extra?.trailingComma !== undefined
  if (last.extra?.parenthesized && !hasComma) return []
  if (text.slice(lineStart(text, close), close).trim()) {
    return [hasComma ? insertion(close, ` ${CALL}`) : insertion(endOf(last), `, ${CALL}`)]
  }
  const line = `${indentAt(text, startOf(last))}${CALL}${hasComma ? ',' : ''}\n`
  return [
    ...(hasComma ? [] : [insertion(endOf(last), ',')]),
    insertion(lineStart(text, close), line),
  ]
}

function addPlugin(source: Source): Splice[] {
  const config = configObject(source, defaultExport(source))
  if (config?.type !== 'ObjectExpression') return []
  const member = findMember(config, 'plugins')
  // A spread may hold plugins, which would replace a list before it and be replaced by a new one.
  const after = member
    ? config.properties.slice(config.properties.indexOf(member as never))
    : config.properties
  if (after.some(({ type }) => type === 'SpreadElement')) return []
  if (!member) return addMember(source, config, `plugins: [${CALL}]`)

  let list = member.type === 'ObjectProperty' ? member.value : undefined
  // As in `[react(), isDev && inspect()].filter(Boolean)`.
  if (list?.type === 'CallExpression' && list.callee.type === 'MemberExpression') {
    list = list.callee.object
  }
  return list?.type === 'ArrayExpression' ? append(source, list) : []
}

function editConfig(plan: Plan, path: string): boolean {
  try {
    const source = openSource(plan, path)
    const isModule = source.file.program.body.some(
      ({ type }) => type === 'ExportDefaultDeclaration',
    )
    const splices = isModule && !/(?<!['"/])\bfunlens\b/.test(source.text) ? addPlugin(source) : []
    if (!splices.length) return false
    spliceSource(plan, source, [addDefaultImport(source, 'funlens', ENTRY), ...splices])
    return true
  } catch (error) {
    if (error instanceof CliError) return false
    throw error
  }
}

/** Adds `funlens/vite` to the project's Vite config where that is safe. Tells whether it is there. */
export function planVitePlugin(plan: Plan): boolean {
  const { project } = plan
  const path = CONFIGS.find((name) => plan.exists(name))
  // Beside Next.js or Expo, a Vite config serves only tests or stories.
  if (!path || project.native || project.framework.startsWith('next')) return false
  if (mentions(plan, path, /['"]funlens\/vite['"]/)) return true

  const has = (request: string): boolean => resolveInstalled(project.root, request) !== undefined
  // The project may have an earlier funlens than the one that is running.
  if (has('funlens/package.json') && !has(ENTRY)) return false
  if (versionBefore(project, 'vite', '5')) return false
  if (editConfig(plan, path)) return true
  plan.notes.push(
    `To ship only the messages that a page uses, import funlens from '${ENTRY}' in ${path}, and add ${CALL} to its plugins.`,
  )
  return false
}
