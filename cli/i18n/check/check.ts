import { parentChain } from '../../../lib/i18n/cldr/match.js'
import type { Plan } from '../../project/plan.js'
import type { CompiledCatalogue, CompiledSource } from '../build/compile.js'
import { generateModules, leftoverModules } from '../build/generate.js'
import { asFirstReleased } from '../build/print-modules.js'
import { warningAt } from '../catalogue/catalogue.js'
import { fileOf, openFolder, readCatalogue } from '../catalogue/folder.js'
import type { Problem } from '../problem.js'
import { droppedArguments } from './dropped-arguments.js'
import { warningsOf } from './message-warnings.js'
import {
  commentProblems,
  outdatedTranslations,
  readCommentsOrReport,
  strayFiles,
} from './side-files.js'
import { isUnreadable, readOrReport } from './unreadable.js'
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

function catalogueWarnings(catalogue: CompiledCatalogue, source: CompiledSource): Problem[] {
  return [...catalogue.entries].flatMap(([key, { text }]) => {
    if (!source.entries.has(key) && !isUnreadable(source)) {
      return [
        warningAt(catalogue, key, 'extra-key', `is not in ${source.file}, so it is never shown.`),
      ]
    }
    const message = catalogue.messages.get(key)
    if (message === undefined) return []
    const warnings = warningsOf(text, message, catalogue.locale)
    const dropped = droppedArguments(
      { message: source.messages.get(key)!, locale: source.locale },
      { message, locale: catalogue.locale },
    )
    // An apostrophe that hides a placeholder is the cause, and has been named.
    if (dropped && !warnings.some(([rule]) => rule === 'apostrophe')) {
      warnings.push(['dropped-argument', dropped])
    }
    return warnings.map((warning) => warningAt(catalogue, key, ...warning))
  })
}

function staleModules(plan: Plan, modules: Map<string, string>): Problem[] {
  const stale = [...modules]
    .filter(([path, text]) => {
      const present = plan.read(path)
      return present !== text && present !== asFirstReleased(text)
    })
    .map(([path]) => path)
  return [...stale, ...leftoverModules(plan, modules)].map((file) => ({
    severity: 'error',
    rule: 'stale',
    file,
    line: 1,
    message: `${plan.exists(file) ? 'is out of date' : 'is missing'}. Run: funlens i18n build`,
  }))
}

function skippedFile(file: string, why: string): Problem {
  return {
    severity: 'warning',
    rule: 'skipped-file',
    file,
    line: 1,
    message: `is skipped: ${why}.`,
  }
}

export function checkCatalogues(plan: Plan): Report {
  const folder = openFolder(plan)
  const locales = [...folder.files.keys()]
  const catalogues = new Map<string, CompiledCatalogue>()
  const found: Problem[][] = []

  const comments = locales.map((locale) => readCommentsOrReport(plan, locale))

  const modules = generateModules(
    plan,
    folder,
    (catalogue, source) => {
      catalogues.set(catalogue.locale, catalogue)
      found.push(catalogue.problems, catalogueWarnings(catalogue, source))
      if (catalogue !== source) found.push(outdatedTranslations(plan, source, catalogue))
    },
    (_plan, _folder, locale) =>
      readOrReport(fileOf(plan, folder, locale), locale, () => readCatalogue(plan, folder, locale)),
    comments[0],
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
  const builds =
    !source.problems.length && ![...catalogues.values(), comments[0]!].some(isUnreadable)
  const problems = [
    ...found.flat(),
    ...comments.flatMap((own) => commentProblems(own, source)),
    ...(builds ? staleModules(plan, modules) : []),
    ...findUnusedKeys(plan.project, keys).map((key) =>
      warningAt(source, key, 'unused-key', 'is used by no source file.'),
    ),
    ...folder.skipped.map((file) => skippedFile(file, 'its name is no locale')),
    ...strayFiles(plan, locales).map((file) => skippedFile(file, 'no catalogue has its name')),
  ]
  return { problems, coverage }
}
