import { CliError } from '../../errors.js'
import { polyfillStatements, usesPolyfills } from '../../native/polyfills.js'
import type { Plan } from '../../project/plan.js'
import type { Project } from '../../project/project.js'
import { importSpecifier, sourcePath } from '../../project/source-paths.js'
import type { Catalogue } from '../catalogue/catalogue.js'
import { readComments } from '../catalogue/comments.js'
import { openFolder, readCatalogue, type LocaleFolder } from '../catalogue/folder.js'
import { updateRecords } from '../catalogue/source-records.js'
import { countOf, formatRemark, type Problem } from '../problem.js'
import {
  compileSource,
  compileTranslation,
  type CompiledCatalogue,
  type CompiledSource,
} from './compile.js'
import { printHover } from './print-hover.js'
import { HEADER, printIndex, printMessages, printModule, printTypes } from './print-modules.js'

export function generatedPath({ config }: Project): string {
  return `${config.i18n}/generated`
}

/**
 * The text of every generated module, by path. Each locale is shown to `inspect` and then let go,
 * so that only one is in memory beside the source.
 */
export function generateModules(
  plan: Plan,
  folder: LocaleFolder,
  inspect: (catalogue: CompiledCatalogue, source: CompiledSource) => void,
  read = readCatalogue,
  comments: Catalogue = readComments(plan, folder.sourceLocale),
): Map<string, string> {
  const { project } = plan
  const pathOf = (name: string): string =>
    sourcePath(project, `${generatedPath(project)}/${name}.ts`)
  const locales = [...folder.files.keys()]
  const modules = new Map<string, string>()

  const source = compileSource(read(plan, folder, folder.sourceLocale))
  for (const locale of locales) {
    const catalogue =
      locale === source.locale ? source : compileTranslation(read(plan, folder, locale), source)
    inspect(catalogue, source)
    modules.set(pathOf(locale), printMessages(catalogue.messages, project.typescript))
  }

  if (usesPolyfills(plan)) {
    modules.set(
      pathOf('polyfills'),
      printModule(...polyfillStatements(locales, project.typescript)),
    )
  }

  const m = project.moduleSuffix ? 'm' : ''
  const bare = project.imports.extension === 'none' && !m
  const hoverOf = (key: string, margin: string): string =>
    printHover(source.entries.get(key)!.text, comments.entries.get(key)?.text ?? '', margin)
  modules.set(
    `${generatedPath(project)}/types.d.${m}ts`,
    printTypes(locales, source.signatures, hoverOf),
  )
  return modules.set(
    pathOf('index'),
    printIndex({
      locales,
      typed: project.typescript,
      specifierOf: (locale) => importSpecifier(project, pathOf('index'), pathOf(locale)),
      typesSpecifier: bare ? './types' : `./types.${m}js`,
      isNative: project.framework === 'expo',
    }),
  )
}

function isGenerated(plan: Plan, path: string): boolean {
  const start = plan.bytes(path)?.subarray(0, 200) ?? []
  return Buffer.from(start).includes(HEADER.slice(0, HEADER.indexOf('.')))
}

/** Modules of locales that are gone. */
export function leftoverModules(plan: Plan, modules: Map<string, string>): string[] {
  const folder = generatedPath(plan.project)
  return plan
    .list(folder)
    .map((name) => `${folder}/${name}`)
    .filter((path) => /\.m?[jt]s$/.test(path) && !modules.has(path) && isGenerated(plan, path))
}

const MOST_SHOWN = 20

/** The first problems in full, and a count of the rest. */
export function listProblems(problems: Problem[]): string {
  const lines = problems.slice(0, MOST_SHOWN).map(formatRemark)
  const more = problems.length - MOST_SHOWN
  if (more > 0) lines.push(`There are ${more} more. To see them all, run: funlens i18n check`)
  return lines.join('\n')
}

/**
 * Plans the generated modules and the source records from the catalogues as the plan has them. A
 * broken source message fails; a broken translation falls back, and is noted.
 */
export function planBuild(plan: Plan, { listBroken = true } = {}): void {
  const folder = openFolder(plan)
  const broken: Problem[][] = []
  const modules = generateModules(plan, folder, (catalogue, source) => {
    if (catalogue === source && source.problems.length) {
      throw new CliError(`${listProblems(source.problems)}\nNothing was written.`)
    }
    if (catalogue !== source) updateRecords(plan, source, catalogue)
    broken.push(catalogue.problems)
  })

  for (const [path, text] of modules) {
    if (isGenerated(plan, path)) plan.write(path, text, { verbatim: true })
    else plan.create(path, text, { verbatim: true })
  }
  for (const path of leftoverModules(plan, modules)) plan.remove(path)

  for (const path of folder.skipped) plan.notes.push(`${path} is skipped: its name is no locale.`)
  const problems = broken.flat()
  if (listBroken && problems.length) {
    const count = countOf(problems.length, 'translation is', 'translations are')
    plan.notes.push(
      `${count} broken. One that cannot be used falls back.\n${listProblems(problems)}`,
    )
  }
}
