import { CliError } from '../../errors.js'
import type { ProjectFlags } from '../../pipeline/flags.js'
import { openProject, startPlan } from '../../pipeline/run.js'
import { colors, print } from '../../terminal/output.js'
import { countOf, formatRemark, type Problem } from '../problem.js'
import { checkCatalogues, type Report } from './check.js'

export interface CheckFlags extends ProjectFlags {
  json?: boolean
  strict?: boolean
}

/** Of one kind in one locale. A half-translated catalogue would otherwise bury the errors. */
const MOST_WARNINGS = 5

function printWarnings(warnings: Problem[]): void {
  const kinds = new Map<string, Problem[]>()
  for (const warning of warnings) {
    const kind = `${warning.rule}${warning.locale ? ` in ${warning.locale}` : ''}`
    if (!kinds.get(kind)?.push(warning)) kinds.set(kind, [warning])
  }
  for (const [kind, all] of kinds) {
    for (const warning of all.slice(0, MOST_WARNINGS)) {
      print(`${colors.yellow('warning')} ${formatRemark(warning)}`)
    }
    const more = all.length - MOST_WARNINGS
    if (more > 0) print(colors.dim(`… and ${more} more of ${kind}, which --json lists.`))
  }
}

function printCoverage({ problems, coverage }: Report): void {
  const rows = coverage.map(({ locale, translated, total }) => {
    const own = problems.filter((problem) => problem.locale === locale)
    const errors = own.filter(({ severity }) => severity === 'error').length
    const percent = total ? Math.floor((100 * translated) / total) : 100
    return [locale, `${translated}/${total}`, `${percent}%`, `${errors}`, `${own.length - errors}`]
  })
  const header = ['Locale', 'Translated', 'Coverage', 'Errors', 'Warnings']
  const widths = header.map((title, i) =>
    Math.max(title.length, ...rows.map((row) => row[i]!.length)),
  )
  const line = (cells: string[]): string =>
    cells.map((cell, i) => (i ? cell.padStart(widths[i]!) : cell.padEnd(widths[i]!))).join('  ')

  print(colors.bold(line(header)))
  for (const row of rows) print(line(row))
}

export async function checkCommand(flags: CheckFlags): Promise<void> {
  const report = checkCatalogues(startPlan(await openProject(flags)))
  const errors = report.problems.filter(({ severity }) => severity === 'error')
  const warnings = report.problems.filter(({ severity }) => severity === 'warning')

  if (flags.json) print(JSON.stringify(report, null, 2))
  else {
    // Errors come last, where a terminal still shows them.
    printWarnings(warnings)
    for (const error of errors) print(`${colors.red('error')} ${formatRemark(error)}`)
    if (report.problems.length) print()
    printCoverage(report)
    if (warnings.some(({ rule }) => rule === 'outdated')) {
      print(
        '\nEdit each outdated translation, or if it still fits, run: funlens i18n confirm <key>',
      )
    }
  }
  const failures = [
    ...(errors.length ? [countOf(errors.length, 'error')] : []),
    ...(flags.strict && warnings.length ? [countOf(warnings.length, 'warning')] : []),
  ]
  if (failures.length) throw new CliError(`The check found ${failures.join(' and ')}.`)
}
