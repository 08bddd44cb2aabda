import { posix } from 'node:path'
import type { Node } from '@babel/types'
import { resolve } from '../code/bindings.js'
import { defaultExport } from '../code/default-export.js'
import { stringLiteral } from '../code/literals.js'
import { endOf, startOf } from '../code/parse.js'
import { openSource, textOf, type Source } from '../code/source.js'
import { CliError } from '../errors.js'
import { mentions } from '../files/disk.js'
import { appendJson, isRecord, parseJsonObject } from '../files/json.js'
import { applySplices, indentAt, insertion, type Splice } from '../files/splice.js'
import { installedVersion } from '../project/installed.js'
import { dependsOn, readManifest } from '../project/manifest.js'
import type { Plan } from '../project/plan.js'
import type { LinterConfig } from '../project/project.js'
import { pathFrom } from '../project/source-paths.js'

/** Functions that take any number of ESLint configs. */
const COMPOSER = /^(defineConfig|\w+\.config|config|antfu)$/

function appendConfig(source: Source, given: Node, entry: string): Splice[] {
  const { text } = source
  const { node } = resolve(source, given)
  // An imported config, which may be one object or a list.
  if (node.type === 'Identifier') {
    return [insertion(startOf(given), '['), insertion(endOf(given), `, ${entry}].flat()`)]
  }
  const isComposed = node.type === 'CallExpression' && COMPOSER.test(textOf(source, node.callee))
  const items = isComposed ? node.arguments : node.type === 'ArrayExpression' ? node.elements : []
  const last = items.at(-1)
  if (!last) return []
  if (last.type === 'ArrayExpression') return appendConfig(source, last, entry)
  const hasOwnLine = /\n[ \t]*$/.test(text.slice(0, startOf(last)))
  const gap = hasOwnLine ? `\n${indentAt(text, startOf(last))}` : ' '
  return [insertion(endOf(last), `,${gap}${entry}`)]
}

function exemptFromEslint(plan: Plan, path: string, pattern: string): void {
  const entry = (quote: "'" | '"'): string => `{ ignores: [${stringLiteral(pattern, quote)}] }`
  try {
    const source = openSource(plan, path)
    const config = defaultExport(source)
    const splices = config ? appendConfig(source, config, entry(source.style.quote)) : []
    if (splices.length) {
      return plan.write(path, applySplices(source.text, splices).text, { inWorkspace: true })
    }
  } catch (error) {
    if (!(error instanceof CliError)) throw error
  }
  plan.notes.push(
    `${path} has no safe place for an edit. To keep ESLint off generated code, add to its list:\n  ${entry(plan.project.style.quote)}`,
  )
}

function exemptFromBiome(plan: Plan, path: string, folder: string): void {
  const text = plan.read(path) ?? '{}'
  const { files, $schema } = parseJsonObject(text, path)
  const version = installedVersion(plan.project.root, '@biomejs/biome')
  const isFirstMajor = version ? version.startsWith('1.') : String($schema).includes('/schemas/1.')
  const hasList = isRecord(files) && Array.isArray(files.includes)
  const edited = isFirstMajor
    ? appendJson(text, ['files', 'ignore'], [folder])
    : appendJson(text, ['files', 'includes'], [...(hasList ? [] : ['**']), `!${folder}`])
  plan.write(path, edited, { inWorkspace: true })
}

/** Oxlint and Oxfmt read a config in any folder, so one that cannot be edited is not in the way. */
function exemptFromOxc(plan: Plan, { kind, path }: LinterConfig, folder: string): void {
  if (/rc\.jsonc?$/.test(path)) {
    const pattern = pathFrom(plan.project, posix.dirname(path), folder)
    const edited = appendJson(plan.read(path) ?? '{}', ['ignorePatterns'], [pattern])
    plan.write(path, edited, { inWorkspace: true })
  } else ignoreAll(plan, `${folder}/.${kind}rc.json`)
}

function ignoreAll(plan: Plan, config: string): void {
  if (plan.exists(config)) return
  plan.create(config, `{\n${plan.project.style.indent}"ignorePatterns": ["*"]\n}\n`)
}

/** A `prettier-ignore` comment does not stop a plugin from sorting imports. */
function exemptFromPrettier(plan: Plan, folder: string): void {
  const { project } = plan
  // Prettier reads the list of the folder that it is run in.
  const runsIn = (place: string): boolean =>
    plan.exists(`${place}/.prettierignore`) ||
    dependsOn(readManifest(plan, `${place}/package.json`) ?? {}, 'prettier')
  const places = ['.', ...(project.workspace ? [project.workspace] : [])].filter(runsIn)
  for (const place of places.length ? places : ['.']) {
    const path = `${place}/.prettierignore`
    const text = plan.read(path) ?? ''
    const line = `/${pathFrom(project, place, folder)}`
    if (text.includes(line.slice(1))) continue
    plan.write(path, `${text}${/[^\n]$/.test(text) ? '\n' : ''}${line}\n`, { inWorkspace: true })
  }
}

/** Keeps the project's linters off a folder whose files are compared byte for byte. */
export function exemptFolder(plan: Plan, folder: string): void {
  if (plan.project.prettier) exemptFromPrettier(plan, folder)
  for (const linter of plan.project.linters) {
    const { kind, path } = linter
    const fromConfig = pathFrom(plan.project, posix.dirname(path), folder)
    if (mentions(plan, path, new RegExp(fromConfig.replace(/[^\w/]/g, '\\$&')))) continue
    if (kind === 'biome') exemptFromBiome(plan, path, fromConfig)
    else if (kind === 'eslint') exemptFromEslint(plan, path, `${fromConfig}/**`)
    // Unlike .eslintignore, a config in the folder holds under --ignore-path too.
    else if (kind === 'eslintrc') ignoreAll(plan, `${folder}/.eslintrc.json`)
    else if (kind === 'dprint') {
      const edited = appendJson(plan.read(path) ?? '{}', ['excludes'], [fromConfig])
      plan.write(path, edited, { inWorkspace: true })
    } else exemptFromOxc(plan, linter, folder)
  }
}
