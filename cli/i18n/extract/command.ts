import { CliError } from '../../errors.js'
import type { WriteFlags } from '../../pipeline/flags.js'
import type { Plan } from '../../project/plan.js'
import { printNotes } from '../../pipeline/report.js'
import { applyPlan, openProject, startPlan } from '../../pipeline/run.js'
import { print } from '../../terminal/output.js'
import { countProgress } from '../../terminal/progress.js'
import { tryCompile } from '../build/compile.js'
import { planBuild } from '../build/generate.js'
import { openFolder, readCatalogue } from '../catalogue/folder.js'
import { writeMessages } from '../catalogue/write-messages.js'
import { countOf } from '../problem.js'
import { forEachSource } from '../rewrite/each-source.js'
import { findSources } from '../rewrite/find-sources.js'
import { followLines } from '../rewrite/follow-lines.js'
import { LeftList } from '../rewrite/left.js'
import { SyntaxTree } from '../rewrite/syntax-tree.js'
import { TranslatorModules } from '../rewrite/translator-modules.js'
import { TranslatorScope } from '../rewrite/translator-scope.js'
import type { Module } from './expressions.js'
import { findText, wordsOf, type Text } from './find-text.js'
import { COMMON_GROUP, groupOf, Keys } from './keys.js'
import { messageOf } from './message.js'
import { placementOf } from './placement.js'
import { ProjectTypes } from '../rewrite/project-types.js'
import { rewriteModule, type Move } from './rewrite-module.js'
import { linesOfTextOutsideJsx } from './text-outside-jsx.js'

export interface ExtractFlags extends WriteFlags {
  check?: boolean
}

interface Rewrite {
  module: Module
  scope: TranslatorScope
  moves: Move[]
}

function forEachModule(
  plan: Plan,
  paths: string[],
  left: LeftList,
  visit: (module: Module, texts: Text[]) => void,
): void {
  const types = new ProjectTypes(
    plan.project,
    paths.filter((path) => path.endsWith('.tsx')),
  )
  forEachSource(plan, paths, { label: 'Reading', left }, (source) => {
    const module = { source, tree: new SyntaxTree(source.file), types }
    visit(module, findText(module))
  })
}

/** JSX text begins with the line break after its tag, and is listed where its words are. */
function lineOf({ source }: Module, { node, start }: Text): number {
  return node.loc!.start.line + source.text.slice(node.start!, start).split('\n').length - 1
}

function movesOf(module: Module, scope: TranslatorScope, texts: Text[], left: LeftList): Move[] {
  return texts.flatMap((text): Move[] => {
    const placement = placementOf(module, scope, text)
    const message = messageOf(module, text.parts)
    const outcome = tryCompile(message.text, module.source.project.config.sourceLocale)
    if (placement.kind !== 'left' && !('fault' in outcome)) return [{ text, message, placement }]
    const reason =
      placement.kind === 'left' ? placement.reason : (outcome as { fault: string }).fault
    left.add(module.source, lineOf(module, text), wordsOf(text.parts), reason)
    return []
  })
}

/** Each message's group: that of its file, or the common one if files of several groups have it. */
function groupsOf(rewrites: Rewrite[]): Map<string, string> {
  const groups = new Map<string, string>()
  for (const { module, moves } of rewrites) {
    const group = groupOf(module.source.path)
    for (const { message } of moves) {
      groups.set(message.text, (groups.get(message.text) ?? group) === group ? group : COMMON_GROUP)
    }
  }
  return groups
}

function planRewrites(plan: Plan, rewrites: Rewrite[]): void {
  const folder = openFolder(plan)
  const [source, ...others] = [...folder.files.keys()].map((tag) =>
    readCatalogue(plan, folder, tag),
  )
  const keys = new Keys(source!, others)
  const groups = groupsOf(rewrites)
  const keyOf = ({ text, message }: Move): string =>
    keys.keyFor(message.text, wordsOf(text.parts, ' '), groups.get(message.text)!)

  const progress = countProgress('Rewriting', rewrites.length)
  for (const { module, scope, moves } of rewrites) {
    plan.write(module.source.path, rewriteModule(module, scope, moves, keyOf))
    progress.step()
  }
  progress.end()
  writeMessages(plan, folder, folder.sourceLocale, keys.added)
  planBuild(plan)

  const texts = countOf(rewrites.flatMap(({ moves }) => moves).length, 'text')
  const added = countOf(keys.added.size, 'new message')
  plan.notes.unshift(
    `${texts} in ${countOf(rewrites.length, 'file')} became ${added} in ${source!.file}.`,
  )
}

async function extract(plan: Plan, paths: string[], flags: WriteFlags): Promise<void> {
  openFolder(plan)
  const modules = new TranslatorModules(plan)
  const left = new LeftList()
  const rewrites: Rewrite[] = []
  const outside = new Map<string, number[]>()
  forEachModule(plan, paths, left, (module, texts) => {
    const scope = new TranslatorScope(modules, module.source, module.tree)
    const moves = movesOf(module, scope, texts, left)
    if (moves.length) rewrites.push({ module, scope, moves })
    const lines = linesOfTextOutsideJsx(module, texts)
    if (lines.length && !/\.config\.\w+$/.test(module.source.path))
      outside.set(module.source.path, lines)
  })
  if (rewrites.length) planRewrites(plan, rewrites)
  await applyPlan(plan, flags)

  const follow = followLines(plan)
  if (outside.size) {
    const places = [...outside].map(
      ([path, lines]) => `${path}:${lines.map((line) => follow(path, line)).join(', ')}`,
    )
    printNotes([
      `These lines have strings that read like text, and that no JSX shows directly. They may as well be data, so they are yours to judge.\n${places.join('\n')}`,
    ])
  }
  const count = countOf(left.size, 'place is', 'places are')
  if (left.size) printNotes([`${count} left as written.\n${left.format(follow)}`])
}

function listHardCodedText(plan: Plan, paths: string[]): void {
  const list = new LeftList()
  forEachModule(plan, paths, list, (module, texts) => {
    for (const text of texts) {
      list.add(
        module.source,
        lineOf(module, text),
        wordsOf(text.parts),
        text.obstacle ?? 'is hard-coded.',
      )
    }
  })
  if (!list.size)
    return print(`There is no hard-coded text in the JSX of ${countOf(paths.length, 'file')}.`)
  print(list.format())
  throw new CliError(
    `The check found ${countOf(list.size, 'place')} to see to. To move text into the catalogue, run: funlens i18n extract`,
  )
}

export async function extractCommand(given: string[], flags: ExtractFlags): Promise<void> {
  const plan = startPlan(await openProject(flags))
  const paths = findSources(plan.project, given, { cwd: flags.cwd, tests: false })
  if (flags.check) listHardCodedText(plan, paths)
  else await extract(plan, paths, flags)
}
