import { renderTemplate } from '../../code/render-template.js'
import { CliError } from '../../errors.js'
import { findModule } from '../../project/framework.js'
import type { Plan } from '../../project/plan.js'
import { newModulePath } from '../../project/source-paths.js'
import { allSources } from './find-sources.js'
import { moduleSides, type Side } from './module-sides.js'
import { createResolver, type Resolver } from './resolve-import.js'

/** What rewritten code imports from the app's own `i18n/` folder. */
export type TranslatorExport = 'i18n' | 'useTranslator' | 'getTranslator' | 'useServerTranslator'

/** What one run knows of where the app's translators come from. Make it before any rewriting. */
export class TranslatorModules {
  readonly sideOf: (path: string) => Side
  readonly #plan: Plan
  readonly #index: string
  readonly #resolve: Resolver
  #server: string | undefined

  constructor(plan: Plan) {
    const { project } = plan
    const { i18n, sourceLocale } = project.config
    const [index] = findModule(plan, `${i18n}/index`)
    if (!index) {
      throw new CliError(
        `There is no ${i18n}/index module to import a translator from. Set translations up first, with: funlens init --locales ${sourceLocale}`,
      )
    }
    this.#plan = plan
    this.#index = index
    this.#resolve = createResolver(project, allSources(project))
    this.sideOf = moduleSides(plan)
  }

  /** Whether an import in the file `from` is of a module in the `i18n/` folder. */
  isOwn(from: string, specifier: string): boolean {
    const folder = this.#plan.project.config.i18n
    return this.#resolve(from, specifier)?.startsWith(`${folder}/`) === true
  }

  /** The module that exports a name. The server's is planned when it is first needed. */
  pathOf(name: TranslatorExport): string {
    if (name === 'i18n' || name === 'useTranslator') return this.#index
    return (this.#server ??= this.#planServerModule())
  }

  #planServerModule(): string {
    const plan = this.#plan
    const path = newModulePath(plan.project, `${plan.project.config.i18n}/getTranslator.ts`)
    if (plan.exists(path)) return path
    plan.create(path, renderTemplate(plan, 'i18n/getTranslator.ts', path))
    plan.notes.push(
      `Server Components get their translator from ${path}. It gives the source locale until you say there how a request's locale is chosen.`,
    )
    return path
  }
}
