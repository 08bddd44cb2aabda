import { join, posix } from 'node:path'
import { CliError, messageOf } from '../errors.js'
import { diskFiles, readText, type Files } from '../files/disk.js'
import { isCode } from '../files/is-code.js'
import { indentAt, indentRest } from '../files/splice.js'
import { suggest } from '../nearest.js'
import { ownPackage } from '../own-package.js'
import { styleOfFile, templateStyle } from '../project/code-style.js'
import { habitualPath } from '../project/file-names.js'
import type { Plan } from '../project/plan.js'
import { restyle } from './restyle.js'

/** Code, not text: pass what a user typed through `stringLiteral` or `valueLiteral` first. */
export type TemplateValues = Record<string, string>

export function builtInTemplates(): Files {
  return diskFiles(join(ownPackage().root, 'templates'))
}

/** One pass, so that a value which looks like a placeholder stays as it is. */
function fill(template: string, values: TemplateValues): string {
  const placeholder = /'__([A-Za-z]+)__'|"__([A-Za-z]+)__"|__([A-Za-z]+)__/g
  return template.replace(placeholder, (match, ...groups: unknown[]) => {
    const name = groups.find((group) => typeof group === 'string') ?? ''
    const value = Object.hasOwn(values, name) ? values[name] : undefined
    if (value !== undefined) return indentRest(value, indentAt(template, Number(groups[3])))
    if (name === 'proto' || name === name.toUpperCase()) return match
    const known = Object.keys(values).map((key) => `__${key}__`)
    throw new CliError(`There is no placeholder __${name}__. ${suggest(`__${name}__`, known)}`)
  })
}

/** A project's template may be indented as the project is. */
function withTemplateIndent(template: string): string {
  const { indent } = styleOfFile(template, templateStyle)
  return template.replace(new RegExp(`^(?:${indent})+`, 'gm'), (levels) =>
    templateStyle.indent.repeat(levels.length / indent.length),
  )
}

/** Fills `templates/<name>`, or the project's own file of that name, and hands it to `finish`. */
export function fillTemplate(
  plan: Plan,
  name: string,
  values: TemplateValues,
  finish: (code: string) => string,
): string {
  const ownPath = `${plan.project.config.templates}/${name}`
  const own = plan.read(ownPath)
  if (own === undefined) {
    const builtIn = readText(builtInTemplates(), name)
    if (builtIn === undefined) throw new Error(`funlens has no template named ${name}.`)
    return finish(fill(builtIn, values))
  }
  try {
    if (!own.trim()) throw new CliError('It is empty.')
    return finish(fill(withTemplateIndent(own.replace(/\r\n?/g, '\n')), values))
  } catch (error) {
    throw new CliError(`The template ${ownPath} cannot be used. ${messageOf(error)}`)
  }
}

/** Points imports at the names that other new files get in this project. */
function withHabitualImports(plan: Plan, path: string, code: string): string {
  return code.replace(/(?<=\bfrom ')\.[^'\n]*\.tsx?(?=')/g, (specifier) => {
    const imported = posix.join(posix.dirname(path), specifier)
    if (plan.list(posix.dirname(imported)).includes(posix.basename(imported))) return specifier
    const name = posix.basename(habitualPath(plan.project, imported))
    return `${posix.dirname(specifier)}/${name}`
  })
}

/**
 * Renders a template in the project's style, for storing at `path`. Each `__key__` is replaced by
 * its value, and so is `'__key__'`, quotes and all.
 */
export function renderTemplate(
  plan: Plan,
  name: string,
  path: string,
  values: TemplateValues = {},
): string {
  return fillTemplate(plan, name, values, (code) =>
    isCode(path) ? restyle(plan.project, path, withHabitualImports(plan, path, code)) : code,
  )
}
