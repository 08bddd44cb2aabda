import { renderTemplate } from '../../code/render-template.js'
import { CliError } from '../../errors.js'
import { findModule } from '../../project/framework.js'
import type { Plan } from '../../project/plan.js'
import { newModulePath } from '../../project/source-paths.js'
import { allSources } from './find-sources.js'
import { moduleSides, type Side } from './module-sides.js'
import { createResolver, type Resolver } from './resolve-import.js'

/** What rewritten code imports from the app's own `i18n/` folder. */
export type TranslatorExport = 'i18n' | 'useTranslator' | keyof typeof TEMPLATES

/** The modules that `init` does not write, by export. Each is added when code first needs it. */
const TEMPLATES = {
  getTranslator: 'getTranslator.ts',
  useServerTranslator: 'getTranslator.ts',
  useSharedTranslator: 'useSharedTranslator.ts',
  WithTranslator: 'WithTranslator.tsx',
}

/** Goes by the text alone, since to take a component for a plain function is the safe mistake. */
function importedAndCalled(plan: Plan, path: string): string[] {
  const text = new TextDecoder().decode(plan.bytes(path))
  const imported =
    text
      .match(/^import\b[^'"]*/gm)
      ?.join()
      .match(/\b[A-Z]\w*/g) ?? []
  const called = new Set(text.match(/(?<![\w.]|new )[A-Z]\w*(?=\()|(?<=\.map\()[A-Z]\w*(?=\))/g))
  return imported.filter((name) => called.has(name))
}

/** What one run knows of where the app's translators come from. Make it before any rewriting. */
export class TranslatorModules {
  readonly sideOf: (path: string) => Side
  /** Names like a component's that some module imports and calls as a plain function. */
  readonly calledNames: ReadonlySet<string>
  readonly #plan: Plan
  readonly #index: string
  readonly #resolve: Resolver
  readonly #paths = new Map<string, string>()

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
    const paths = allSources(project)
    this.#resolve = createResolver(project, paths)
    this.calledNames = new Set(paths.flatMap((path) => importedAndCalled(plan, path)))
    this.sideOf = moduleSides(plan)
  }

  /** Whether an import in the file `from` is of a module in the `i18n/` folder. */
  isOwn(from: string, specifier: string): boolean {
    const folder = this.#plan.project.config.i18n
    return this.#resolve(from, specifier)?.startsWith(`${folder}/`) === true
  }

  /** The module that exports a name, which is planned if the project does not have it yet. */
  pathOf(name: TranslatorExport): string {
    if (name === 'i18n' || name === 'useTranslator') return this.#index
    if (name === 'useSharedTranslator') this.pathOf('useServerTranslator')
    const template = TEMPLATES[name]
    if (!this.#paths.has(template)) this.#paths.set(template, this.#planModule(template))
    return this.#paths.get(template)!
  }

  #planModule(template: string): string {
    const plan = this.#plan
    const path = newModulePath(plan.project, `${plan.project.config.i18n}/${template}`)
    if (plan.exists(path)) return path
    plan.create(path, renderTemplate(plan, `i18n/${template}`, path))
    if (template === TEMPLATES.getTranslator) {
      plan.notes.push(
        `Server Components get their translator from ${path}. It gives the source locale until you say there how a request's locale is chosen.`,
      )
    }
    return path
  }
}
