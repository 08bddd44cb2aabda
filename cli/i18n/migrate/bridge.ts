/** Keeps i18next and funlens in one language, for as long as the app has both. */
import type { Node } from '@babel/types'
import { isFunction } from '../../code/bindings.js'
import { startOf, walk } from '../../code/parse.js'
import type { Source } from '../../code/source.js'
import { indentAt } from '../../files/splice.js'
import { lastName } from '../rewrite/components.js'
import { forEachSource } from '../rewrite/each-source.js'
import { isTestOrStory } from '../rewrite/find-sources.js'
import { indentRanges } from '../rewrite/prepend-statement.js'
import { Module, type Run } from './rewrite/module.js'
import { supportPath, type SupportExport } from './support.js'
import { initCallsOf } from './survey/setup.js'
import { constantOf, isCall } from './syntax.js'

const ENTRY = /^(src\/)?(main|index)\.\w+$/

/** Whether a call is `createRoot(…).render(…)`, `root.render(…)` or `ReactDOM.render(…)`. */
function isFirstRender({ tree }: Module, call: Node): boolean {
  if (!isCall(call) || lastName(call.callee) !== 'render' || !('object' in call.callee))
    return false
  const root = constantOf(tree, call.callee.object)
  return isCall(root)
    ? lastName(root.callee) === 'createRoot'
    : /^ReactDOM$/i.test(lastName(root) ?? '')
}

/** A call as a function's block, so that nothing reads what `ReactDOM.render` returns. */
function blockOf(module: Module, call: Node): string {
  const { source } = module
  const { indent, semicolons } = source.style
  const margin = indentAt(source.text, startOf(call))
  const code = module.codeOf(call)
  const indented = indentRanges(source, code, [{ start: 0, end: code.length }])
  return `{\n${margin}${indent}${indented}${semicolons ? ';' : ''}\n${margin}}`
}

/** Gives whether the file has the app's first render. */
function wrapFirstRenders(module: Module): boolean {
  let isFound = false
  walk(module.source.file.program, (node, parent) => {
    if (isCall(node) && lastName(node.callee) === 'whenLanguageLoads') return !(isFound = true)
    // In a function of any other file, it may be the root of a toast or a dialog.
    const isOnce =
      parent?.type === 'ExpressionStatement' &&
      (ENTRY.test(module.source.path) || !module.tree.ancestorsOf(node).some(isFunction))
    if (!isOnce || !isFirstRender(module, node)) return true
    module.replace(node, `${module.support('whenLanguageLoads')}(() => ${blockOf(module, node)})`)
    return !(isFound = true)
  })
  return isFound
}

function followInits(module: Module): void {
  for (const { instance } of initCallsOf(module.source, module.tree)) {
    if (isCall(instance) && lastName(instance.callee) === 'followI18next') continue
    module.replace(instance, `${module.support('followI18next')}(${module.codeOf(instance)})`)
  }
}

function adviceOn({ plan, survey }: Run, waits: boolean): string | undefined {
  if (plan.project.serverRendered) {
    return 'A server renders each request in its own language, so funlens cannot follow i18next by itself. Until you put <LocaleProvider locale={…}> from funlens/i18n/react around the app, with the tag that i18next is given, rewritten calls show the source language.'
  }
  if (!survey.setups.length) {
    return "funlens cannot follow i18next's language, as the call of init is not in this project. Until you add i18next.on('languageChanged', (tag) => i18n.setLocale(tag)) ahead of that call, rewritten calls show the source language. Switch through i18next while any call is left on it."
  }
  return waits
    ? undefined
    : `The app's first render was not found, so it may show the source language for a moment. To wait, start it with whenLanguageLoads from ${supportPath(plan, 'whenLanguageLoads')}.`
}

/** Edits the calls of `init` and the first render, wherever they are, or says what to do by hand. */
export function planBridge(run: Run, paths: string[]): Set<SupportExport> {
  const { plan, survey } = run
  const supports = new Set<SupportExport>()
  let waits = false
  const edit = (source: Source): void => {
    const module = new Module(run, source)
    if (survey.setups.includes(source.path)) followInits(module)
    waits = wrapFirstRenders(module) || waits
    if (module.supports.size) plan.write(source.path, module.finish())
    for (const name of module.supports) supports.add(name)
  }
  if (!plan.project.serverRendered && survey.setups.length) {
    const own = paths.filter((path) => !isTestOrStory(path))
    forEachSource(plan, own, { label: 'Connecting', mentioning: /\.init\b|react-dom/ }, edit)
  }
  const advice = adviceOn(run, waits)
  if (advice) plan.notes.push(advice)
  return supports
}
