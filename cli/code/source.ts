import type { File, Node } from '@babel/types'
import { CliError } from '../errors.js'
import { applySplices, indentRest, type Splice } from '../files/splice.js'
import { styleOfFile } from '../project/code-style.js'
import type { Plan } from '../project/plan.js'
import { endOf, parseCode, startOf } from './parse.js'
import { restyleRanges, type Target } from './restyle.js'

/** A module of the project, parsed, with the style that it is itself written in. */
export interface Source extends Target {
  text: string
  file: File
}

export function openSource(plan: Plan, path: string): Source {
  const { project } = plan
  const text = plan.read(path)
  if (text === undefined) throw new CliError(`${path} does not exist.`)
  const style = styleOfFile(text, project.style)
  return { project, path, text, style, file: parseCode(text, path) }
}

/** Splices in code that is in the templates' style. Only that code is restyled. */
export function spliceSource(plan: Plan, source: Source, splices: Splice[]): void {
  if (!splices.length) return
  const { text, added } = applySplices(source.text, splices)
  plan.write(source.path, restyleRanges(text, added, source))
}

export function textOf({ text }: Source, node: Node): string {
  return text.slice(startOf(node), endOf(node))
}

/** Indents code in the templates' style for a line of this source that begins with `indent`. */
export function layOut({ style }: Source, code: string, indent: string): string {
  const leveled = code.replace(/^(?: {2})+/gm, (spaces) => style.indent.repeat(spaces.length / 2))
  return indentRest(leveled, indent)
}
