import { renderTemplate } from '../code/render-template.js'
import { exemptFolder } from '../lint/exempt-folder.js'
import { planPolyfills } from '../native/plan-polyfills.js'
import type { Plan } from '../project/plan.js'
import { newModulePath } from '../project/source-paths.js'
import { planVitePlugin } from '../setup/plan-vite-plugin.js'
import { forClient } from '../setup/use-client.js'
import { generatedPath, planBuild } from './build/generate.js'
import { scanFolder } from './catalogue/folder.js'
import { writeMessages } from './catalogue/write-messages.js'
import { hookScripts } from './hook-scripts.js'

export interface I18nScaffold {
  /** The locales to have, beside the project's source locale. */
  locales: string[]
}

/** These are the user's own once written, so one that is there stays. */
function planModules(plan: Plan): void {
  const { project } = plan
  const instance = project.serverRendered ? 'server-instance' : 'instance'
  // The hook has a file of its own so that a Server Component can import the index.
  const templates = project.react
    ? { index: 'index', instance, useTranslator: 'useTranslator' }
    : { index: 'instance' }

  const pathOf = (name: string): string =>
    newModulePath(project, `${project.config.i18n}/${name}.ts`)
  if (['index', 'instance'].some((name) => plan.read(pathOf(name))?.includes('funlens/i18n')))
    return
  for (const [name, template] of Object.entries(templates)) {
    const code = renderTemplate(plan, `i18n/${template}.ts`, pathOf(name))
    plan.create(pathOf(name), name === 'useTranslator' ? forClient(project, code) : code)
  }
}

/** Plans the `i18n/` folder, and has the Vite plugin or the app's scripts run its build. */
export function planI18n(plan: Plan, { locales }: I18nScaffold): void {
  const folder = scanFolder(plan)

  for (const locale of new Set([folder.sourceLocale, ...locales])) {
    if (!folder.files.has(locale)) writeMessages(plan, folder, locale, new Map())
  }
  planModules(plan)
  if (plan.project.native) planPolyfills(plan)
  hookScripts(plan, { hasPlugin: planVitePlugin(plan) })
  planBuild(plan)
  exemptFolder(plan, generatedPath(plan.project))
}
