import { diffLines } from 'diff'
import { diskFiles, readText } from '../../files/disk.js'
import { decodeText } from '../../files/text.js'
import type { Plan } from '../../project/plan.js'

/** Gives the line that a line of a file has moved to. */
export type LineFollower = (path: string, line: number) => number

/** For each line of `before`, its line in `after`. One that changed goes to what replaced it. */
function lineMap(before: string, after: string): number[] {
  const lines: number[] = []
  let next = 1
  // Where an arrow has got a block, its lines have only been indented.
  const changes = diffLines(before, after, { ignoreWhitespace: true })
  for (const [index, { added, removed, count }] of changes.entries()) {
    const replacement = changes[index + 1]?.added ? changes[index + 1]!.count : 1
    for (let at = 0; at < count && !added; at++) {
      lines.push(next + (removed ? Math.max(0, replacement - count + at) : at))
    }
    if (!removed) next += count
  }
  return lines
}

/**
 * Follows lines from the files as a plan read them to the files as they are now, after the plan and
 * the project's formatters. After a dry run, that is the same line.
 */
export function followLines(plan: Plan): LineFollower {
  const disk = diskFiles(plan.project.root)
  const originals = new Map(plan.files.map(({ path, before }) => [path, before]))
  const maps = new Map<string, number[]>()
  return (path, line) => {
    const before = originals.get(path)
    if (before && !maps.has(path)) {
      maps.set(path, lineMap(decodeText(before, path).text, readText(disk, path) ?? ''))
    }
    return maps.get(path)?.[line - 1] ?? line
  }
}
