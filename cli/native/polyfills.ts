import { mentions } from '../files/disk.js'
import type { Plan } from '../project/plan.js'
import { sourcePath } from '../project/source-paths.js'

/** The packages that stand in for what Hermes's `Intl` lacks. */
export const POLYFILLS = {
  '@formatjs/intl-locale': '^5.5.2',
  '@formatjs/intl-pluralrules': '^7.1.2',
}

export function instancePath({ project }: Plan): string {
  return sourcePath(project, `${project.config.i18n}/instance.ts`)
}

/** The module is generated for as long as the app imports it. */
export function usesPolyfills(plan: Plan): boolean {
  return plan.project.native && mentions(plan, instancePath(plan), /generated\/polyfills\b/)
}

/** The names of the plural data for these locales. English is what any other falls back to. */
function pluralData(locales: string[]): string[] {
  const names = locales.flatMap((tag) => {
    const { language, region } = new Intl.Locale(tag)
    if (!Intl.PluralRules.supportedLocalesOf(language).length) return []
    // Portugal is the one region that counts unlike its language.
    return language === 'pt' && region === 'PT' ? ['pt', 'pt-PT'] : [language]
  })
  return [...new Set(['en', ...names])].sort()
}

/** With `require`, nothing is loaded where the engine has its own, as in a browser or in Jest. */
export function polyfillStatements(locales: string[], typed: boolean): string[] {
  const data = pluralData(locales).map(
    (name) => `  require('@formatjs/intl-pluralrules/locale-data/${name}.js')\n`,
  )
  return [
    ...(typed ? ['declare const require: (path: string) => unknown'] : []),
    "if (!Intl.Locale) require('@formatjs/intl-locale/polyfill-force.js')",
    "if (!Intl.PluralRules) require('@formatjs/intl-pluralrules/polyfill-force.js')",
    `if ('__addLocaleData' in Intl.PluralRules) {\n${data.join('')}}`,
    'export {}',
  ]
}
