import { readFileSync } from 'node:fs'
import type { Node, ObjectExpression } from '@babel/types'
import { isFunction, resolve, resolveResult } from '../code/bindings.js'
import { defaultExport } from '../code/default-export.js'
import { addMember, findMember } from '../code/members.js'
import { startOf } from '../code/parse.js'
import { restyle } from '../code/restyle.js'
import { openSource, spliceSource, type Source } from '../code/source.js'
import { mentions } from '../files/disk.js'
import { insertion, type Splice } from '../files/splice.js'
import { resolveInstalled } from '../project/installed.js'
import type { Plan } from '../project/plan.js'
import type { Manifest } from '../project/project.js'
import { planDependency } from '../setup/plan-dependency.js'

const PLUGIN = "'funlens/babel'"
const PRESET = 'babel-preset-expo'

function configObject(source: Source): ObjectExpression | undefined {
  const exported = defaultExport(source)
  let node: Node | undefined = exported && resolve(source, exported).node
  if (isFunction(node)) node = resolveResult(source, node)?.node
  return node?.type === 'ObjectExpression' ? node : undefined
}

/** The plugin goes first, since some others ask to be last. */
function addPlugin(source: Source): Splice[] {
  const config = configObject(source)
  // A spread may hold plugins, which a list of ours would replace.
  if (!config || config.properties.some(({ type }) => type === 'SpreadElement')) return []
  const member = findMember(config, 'plugins')
  if (!member) return addMember(source, config, `plugins: [${PLUGIN}]`)

  const list = member.type === 'ObjectProperty' ? member.value : undefined
  if (list?.type !== 'ArrayExpression') return []
  const start = startOf(list) + 1
  if (!list.elements.length) return [insertion(start, PLUGIN)]
  const gap = /^\n[ \t]*/.exec(source.text.slice(start))?.[0]
  return [insertion(start, gap ? `${gap}${PLUGIN},` : `${PLUGIN}, `)]
}

/** Any config takes the place of Expo's own, so it names the preset that the installed Expo has. */
function planExpoConfig(plan: Plan): boolean {
  const { project } = plan
  const expo = resolveInstalled(project.root, 'expo/package.json')
  const range = expo && (JSON.parse(readFileSync(expo, 'utf8')) as Manifest).dependencies?.[PRESET]
  if (!range) return false
  planDependency(plan, PRESET, range, 'devDependencies')
  const path = project.manifest.type === 'module' ? 'babel.config.cjs' : 'babel.config.js'
  const code = `module.exports = {\n  presets: ['${PRESET}'],\n  plugins: [${PLUGIN}],\n}\n`
  plan.create(path, restyle(project, path, code))
  return true
}

function editConfig(plan: Plan, path: string): boolean {
  if (!/\.[cm]?js$/.test(path)) return false
  const source = openSource(plan, path)
  const splices = addPlugin(source)
  spliceSource(plan, source, splices)
  return splices.length > 0
}

/** Has Metro leave the parts of funlens that the app does not use out of a release. */
export function planBabelPlugin(plan: Plan): void {
  const has = (request: string): boolean =>
    resolveInstalled(plan.project.root, request) !== undefined
  // The project may have an earlier funlens than the one that is running.
  if (has('funlens/package.json') && !has('funlens/babel')) return
  const path = plan.list('.').find((name) => /^(babel\.config\.|\.babelrc)/.test(name))
  if (path && mentions(plan, path, /funlens\/babel/)) return
  if (path ? editConfig(plan, path) : planExpoConfig(plan)) return
  plan.notes.push(
    `To keep what you do not use of funlens out of a release, add ${PLUGIN} to the plugins in ${path ?? 'babel.config.js'}.`,
  )
}
