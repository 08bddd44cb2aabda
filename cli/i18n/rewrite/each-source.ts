import { startOf } from '../../code/parse.js'
import { openSource, type Source } from '../../code/source.js'
import { CliError } from '../../errors.js'
import { mentions } from '../../files/disk.js'
import type { Plan } from '../../project/plan.js'
import { countProgress } from '../../terminal/progress.js'
import type { LeftList } from './left.js'

const GENERATED = /@generated|\bdo not edit\b|\b(auto-?|automatically )generated\b/i

/** Generators say so in the comments above a file's first statement. */
function isGenerated({ text, file: { program } }: Source): boolean {
  const first = program.directives[0] ?? program.body[0]
  return GENERATED.test(text.slice(0, first ? startOf(first) : 0))
}

export interface EachOptions {
  /** What is being done, for the progress line: "Reading". */
  label: string
  /** Gets each file that cannot be decoded or parsed. Without it, such a file is passed over. */
  left?: LeftList
  /** Only files that have this in their text are parsed. */
  mentioning?: RegExp
}

function tryOpen(plan: Plan, path: string, left: LeftList | undefined): Source | undefined {
  try {
    return openSource(plan, path)
  } catch (error) {
    if (!(error instanceof CliError)) throw error
    const [, line = 1, problem] = /^(?::(\d+)\S*)? ?([^]*)/.exec(error.message.replace(path, ''))!
    left?.add({ path }, Number(line), '', `was not read, as it ${problem}`)
    return undefined
  }
}

/**
 * Parses the files one at a time, so that only one tree is in memory, and shows progress if that
 * takes long. A file whose first comments say that it is generated is passed over.
 */
export function forEachSource(
  plan: Plan,
  paths: string[],
  { label, left, mentioning }: EachOptions,
  visit: (source: Source) => void,
): void {
  const progress = countProgress(label, paths.length)
  try {
    for (const path of paths) {
      const source = (!mentioning || mentions(plan, path, mentioning)) && tryOpen(plan, path, left)
      if (source && !isGenerated(source)) visit(source)
      progress.step()
    }
  } finally {
    progress.end()
  }
}
