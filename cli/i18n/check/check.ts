import { parentChain } from '../../../lib/i18n/cldr/match.js'
import { CliError } from '../../errors.js'
import type { Plan } from '../../pipeline/plan.js'
import type { CompiledCatalogue, CompiledSource } from '../build/compile.js'
import { generateModules, leftoverModules } from '../build/generate.js'
import { warningAt, type Catalogue } from '../catalogue/catalogue.js'
import { fileOf, openFolder, readCatalogue, type LocaleFolder } from '../catalogue/folder.js'
import type { Problem } from '../problem.js'
import { warningsOf } from './message-warnings.js'
import { findUnusedKeys } from './unused-keys.js'

export interface Coverage {
  locale: string
  /** Messages that a reader gets in this language, those of a parent locale included. */
  translated: number
  total: number
}

export interface Report {
  problems: Problem[]
  coverage: Coverage[]
}

/** A file that cannot be read is one problem among others, so the rest are still checked. */
function readOrReport(plan: Plan, folder: LocaleFolder, locale: string): Catalogue {
  try {
    return readCatalogue(plan, folder, locale)
  } catch (error) {
    if (!(error instanceof CliError)) throw error
    const file = fileOf(plan, folder, locale)
    const [, line = 1, message = ''] = /^(?::(\d+))?\S* (.*)/s.exec(
      error.message.replace(file, ''),
    )!
    const problem: Problem = {
      severity: 'error',
      rule: 'syntax',
      locale,
      file,
      line: +line,
      message,
    }
    return { locale, file, entries: new Map(), problems: [problem] }
  }
}

function isUnreadable({ problems }: Catalogue): boolean {
  return problems.some(({ key }) => key === undefined)
}

function catalogueWarnings(catalogue: CompiledCatalogue, source: CompiledSource): Problem[] {
  return [...catalogue.entries].flatMap(([key, { text }]) => {
    if (!source.entries.has(key) && !isUnreadable(source)) {
      return [
        warningAt(catalogue, key, 'extra-key', `is not in ${source.file}, so it is never shown.`),
      ]
    }
    const message = catalogue.messages.get(key)
    if (message === undefined) return []
    return warningsOf(text, message, catalogue.locale).map((warning) =>
      warningAt(catalogue, key, ...warning),
    )
  })
}

function staleModules(plan: Plan, modules: Map<string, string>): Problem[] {
  const stale = [...modules]
    .filter(([path, text]) => plan.read(path) !== text)
    .map(([path]) => path)
  return [...stale, ...leftoverModules(plan, modules)].map((file) => ({
    severity: 'error',
    rule: 'stale',
    file,
    line: 1,
    message: `${plan.exists(file) ? 'is out of date' : 'is missing'}. Run: funlens i18n build`,
  }))
}

export function checkCatalogues(plan: Plan): Report {
  const folder = openFolder(plan)
  const locales = [...folder.files.keys()]
  const catalogues = new Map<string, CompiledCatalogue>()
  const found: Problem[][] = []

  const modules = generateModules(
    plan,
    folder,
    (catalogue, source) => {
      catalogues.set(catalogue.locale, catalogue)
      found.push(catalogue.problems, catalogueWarnings(catalogue, source))
    },
    readOrReport,
  )
  const source = catalogues.get(folder.sourceLocale)!
  const keys = [...source.entries.keys()]

  const coverage = [...catalogues].map(([locale, catalogue]) => {
    const chain = parentChain(locale, locales).map((tag) => catalogues.get(tag)!)
    const lacking = keys.filter((key) => !chain.some(({ messages }) => messages.has(key)))
    // A message that is there but broken has been reported as such.
    const missing = isUnreadable(catalogue)
      ? []
      : lacking.filter((key) => !catalogue.entries.get(key)?.text)
    const message = `has no translation in ${catalogue.file}.`
    found.push(
      missing.map((key) => ({ ...warningAt(source, key, 'missing-key', message), locale })),
    )
    return { locale, translated: keys.length - lacking.length, total: keys.length }
  })

  // While the build would fail, what it would write means nothing.
  const builds = !source.problems.length && ![...catalogues.values()].some(isUnreadable)
  const problems = [
    ...found.flat(),
    ...(builds ? staleModules(plan, modules) : []),
    ...findUnusedKeys(plan.project, keys).map((key) =>
      warningAt(source, key, 'unused-key', 'is used by no source file.'),
    ),
    ...folder.skipped.map((file): Problem => {
      const message = 'is skipped: its name is no locale.'
      return { severity: 'warning', rule: 'skipped-file', file, line: 1, message }
    }),
  ]
  return { problems, coverage }
}
