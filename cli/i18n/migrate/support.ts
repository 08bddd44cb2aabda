import { valueLiteral } from '../../code/literals.js'
import { renderTemplate } from '../../code/render-template.js'
import type { Plan } from '../../project/plan.js'
import { newModulePath } from '../../project/source-paths.js'
import { forClient } from '../../setup/use-client.js'
import type { Settings } from './survey/settings.js'

/** The module of templates/i18n/i18next that has each export. */
const MODULES = {
  lookup: 'lookup',
  lookupNow: 'lookup',
  Lookup: 'lookup',
  Message: 'Message',
  withLookup: 'withLookup',
  WithLookup: 'withLookup',
  followI18next: 'followI18next',
  whenLanguageLoads: 'followI18next',
} as const

export type SupportExport = keyof typeof MODULES

export const supportFolder = ({ project }: Plan): string => `${project.config.i18n}/i18next`

export function supportPath(plan: Plan, name: SupportExport): string {
  return newModulePath(plan.project, `${supportFolder(plan)}/${MODULES[name]}.ts`)
}

/** Plans the modules that have these exports. They are the user's own once written. */
export function planSupport(
  plan: Plan,
  names: ReadonlySet<SupportExport>,
  settings: Settings,
  unprefixed: string[],
): void {
  const { defaultNS, fallbackNS, nsSeparator, keySeparator, contextSeparator, basicTags } = settings
  const values = {
    settings: valueLiteral({
      defaultNS,
      fallbackNS,
      unprefixed,
      nsSeparator,
      keySeparator,
      contextSeparator,
    }),
    basicTags: valueLiteral(basicTags),
  }
  const isComponent = (name: SupportExport): boolean => /^(Message|withLookup)$/.test(MODULES[name])
  for (const name of [...names].some(isComponent) ? [...names, 'lookup' as const] : names) {
    const path = supportPath(plan, name)
    if (plan.bytes(path)) continue
    const code = renderTemplate(plan, `i18n/i18next/${MODULES[name]}.ts`, path, values)
    plan.create(path, isComponent(name) ? forClient(plan.project, code) : code)
  }
}
