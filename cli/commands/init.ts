import { parseLocales } from '../i18n/locale-tag.js'
import { planI18n } from '../i18n/scaffold.js'
import { planBabelPlugin } from '../native/plan-babel.js'
import type { WriteFlags } from '../pipeline/flags.js'
import { applyPlan, openProject, startPlan } from '../pipeline/run.js'
import { funlensCommand } from '../project/package-manager.js'
import type { Plan } from '../project/plan.js'
import { planProviders } from '../setup/plan-providers.js'
import { planSetup, recordedSettings } from '../setup/plan-setup.js'
import { createAsk } from '../terminal/ask.js'

export interface InitFlags extends WriteFlags {
  /** False after `--no-locales`. */
  locales?: string | false
}

async function askLocales(flags: InitFlags, recorded: string | undefined): Promise<string[]> {
  if (flags.locales === false) return []
  const parse = (answer: string): string[] => (answer.trim() === 'none' ? [] : parseLocales(answer))
  const question = {
    message: 'Which languages, yours first? (like en,de or none)',
    flag: '--locales <tags>',
    fallback: 'en',
    check: parse,
  }
  return parse(flags.locales ?? recorded ?? (await createAsk(flags).text(question)))
}

function planTranslations(plan: Plan, locales: string[]): void {
  const { config } = plan.project
  if (config.i18n.endsWith('funlens-i18n') && !plan.exists(config.i18n)) {
    plan.notes.push(`The project has an i18n of its own, so funlens keeps to ${config.i18n}.`)
  }
  planI18n(plan, { locales })
}

export async function init(flags: InitFlags): Promise<void> {
  const project = await openProject(flags)
  const recorded = recordedSettings(startPlan(project)).sourceLocale
  const locales = await askLocales(flags, recorded)
  const sourceLocale = recorded ?? locales[0] ?? project.config.sourceLocale
  const plan = startPlan({ ...project, config: { ...project.config, sourceLocale } })

  if (locales.length) planTranslations(plan, locales)
  if (project.serverRendered) planProviders(plan)
  if (project.native) planBabelPlugin(plan)
  await planSetup(plan, locales.length ? { sourceLocale } : {})

  const next = [
    'add store todos',
    ...(locales.length ? ['add translation hello "Hello, {name}"'] : []),
  ]
  plan.nextCommands.push(...next.map((line) => funlensCommand(project.packageManager, line)))
  await applyPlan(plan, flags)
}
