import type { JSXElement, Node } from '@babel/types'
import { walk } from '../../../code/parse.js'
import { lastName } from '../../rewrite/components.js'
import { decide, type Site } from '../site.js'
import {
  callOf,
  importsOf,
  isCall,
  isI18nextPackage,
  memberOf,
  stringOf,
  type Imported,
} from '../syntax.js'
import { sitesOfComputedHook } from './computed-hook.js'
import { scopeOfHook } from './hook-scope.js'
import { Hook, partsTaken } from './hook.js'
import { bareHookUse, planType, planWrapper, reasonFor } from './imported.js'
import { siteOfMember } from './instance.js'
import type { Module } from './module.js'
import { lookupCode, siteOfT } from './t-use.js'
import { propsOf } from './trans-props.js'
import { planTrans } from './trans.js'

/** What sets i18next up. That stays for as long as any call does, and is no call itself. */
const SETUP =
  /^(initReactI18next|I18nextProvider|appWithTranslation|createInstance|use|init|InitOptions|Resource)$/
const INSTANCE_MEMBER = /^(t|changeLanguage|exists|dir|getFixedT)$/

function isInstance({ run, source }: Module, { from, name }: Imported): boolean {
  if (from === 'i18next') return name === 'default' || name === '*'
  const file = run.resolve(source.path, from)
  return run.survey.instanceExports.get(file ?? '')?.includes(name) === true
}

function siteOfBareHook(module: Module, use: Node): Site {
  const call = callOf(module.tree, use)
  const bare = call && bareHookUse(module, call)
  if (!bare) return { node: call ?? use, reason: reasonFor('useTranslation') }
  const hook = (): string => `${module.scope.importName('useTranslator')}()`
  if (bare === 'effect') {
    const apply = (): void => {
      module.release(call)
      module.replace(call, hook())
    }
    return { node: call, rewrite: { kind: 'other', apply } }
  }
  return siteOfT(module, bare, () => {
    const scope = scopeOfHook(module, call)
    return {
      scope,
      typed: () => `${hook()}.t`,
      lookup: () => lookupCode(module, `${hook()}.t`, scope),
    }
  })
}

/** `require`, `import()`, a test's mock and a re-export, none of which says what it takes. */
function otherMentions({ source }: Module): Site[] {
  const sites: Site[] = []
  walk(source.file, (node) => {
    const from = isCall(node)
      ? node.arguments[0]
      : node.type.startsWith('Export') && 'source' in node
        ? node.source
        : undefined
    if (!isI18nextPackage(stringOf(from) ?? '')) return
    const isMock = isCall(node) && /mock$/i.test(lastName(node.callee) ?? '')
    const isLoad =
      !isCall(node) || node.callee.type === 'Import' || lastName(node.callee) === 'require'
    if (isMock)
      sites.push({
        node,
        reason: 'is a mock, which rewritten code no longer uses. That shows the real messages.',
      })
    else if (isLoad)
      sites.push({
        node,
        reason:
          'is not an import by name. Import from the package where it is used, and run this again.',
      })
  })
  return sites
}

/** Every place in a module that uses i18next, each with its rewrite or its reason to stay. */
export function findSites(module: Module): { sites: Site[]; hooks: Hook[] } {
  const { tree, source, run } = module
  const sites = otherMentions(module)
  const hooks: Hook[] = []
  const elements: JSXElement[] = []
  const isSetup = run.survey.setups.includes(source.path)
  const tAt = (node: Node) => () =>
    hooks.findLast((hook) => hook.reaches(node))?.declare('t') ?? module.scope.tAt(node)

  function addInstanceUse(use: Node): void {
    const member = memberOf(tree, use)
    const attribute = tree.ancestorsOf(use)[1]
    const isProvided = attribute?.type === 'JSXAttribute' && lastName(attribute.name) === 'i18n'
    // Beside its own calls of `t`, the module that sets i18next up goes on talking to it.
    if (isProvided || SETUP.test(member?.name ?? '') || (isSetup && member?.name !== 't')) return
    if (member) sites.push(siteOfMember(module, member, { tAt: tAt(use) }))
    else if (!tree.parentOf(use)!.type.startsWith('Export')) {
      sites.push({ node: use, reason: 'is handed on. Import i18n where it is needed.' })
    }
  }

  function addUse(name: string, use: Node): void {
    const [parent, above] = tree.ancestorsOf(use)
    if (name === 'useTranslation') {
      const parts = callOf(tree, use) && above?.type === 'VariableDeclarator' && partsTaken(above)
      const computed = parts && sitesOfComputedHook(module, above, parts)
      if (computed) sites.push(...computed)
      else if (parts) hooks.push(new Hook(module, above, parts))
      else sites.push(siteOfBareHook(module, use))
    } else if (name === 'Trans' && parent?.type === 'JSXOpeningElement')
      elements.push(above as JSXElement)
    else if (name === 'withTranslation') sites.push(decide(use, () => planWrapper(module, use)))
    else if (name === 'TFunction') sites.push(decide(use, () => planType(module, use, 'Lookup')))
    else if (name === 'WithTranslation')
      sites.push(decide(use, () => planType(module, use, 'WithLookup')))
    else if (INSTANCE_MEMBER.test(name))
      sites.push(siteOfMember(module, { node: use, name }, { tAt: tAt(use) }))
    else if (!SETUP.test(name)) sites.push({ node: use, reason: reasonFor(name) })
  }

  for (const imported of importsOf(source)) {
    const ofInstance = isInstance(module, imported)
    if (!ofInstance && !isI18nextPackage(imported.from)) continue
    for (const use of module.usesOf(imported.local)) {
      if (ofInstance) addInstanceUse(use)
      else addUse(imported.name, use)
    }
  }

  const owners = new Map<Node, Site>()
  for (const element of elements) {
    const t = propsOf(element).values.get('t')
    const hook = t && hooks.find((one) => one.hasT(t))
    const site = decide(element, () => planTrans(module, element, tAt(element), hook?.origin()))
    if (hook) owners.set(t, site)
    sites.push(site)
  }
  for (const hook of hooks) hook.plan(owners)
  return { sites: [...sites, ...hooks.flatMap((hook) => hook.sites)], hooks }
}
