import { changesText, pathText } from '../addon-kit/data/path-text.js'
import { whileRunning, type Addon } from '../addon-kit/lifetime.js'
import { origins } from '../addon-kit/origins.js'
import { funState, intercept, onCommit } from '../index.js'
import type { Change, Commit, Readable, MaybeState } from '../index.js'

export interface LoggerOptions {
  /** Begins each line. `funlens` by default. */
  name?: string
  /** Warns of a commit whose checks and listeners take longer than this. 16 by default. */
  slowMs?: number
  /** Where the lines go. `console` by default. */
  output?: Pick<Console, 'log' | 'warn'>
}

const MOST_CHANGES = 20

function details(change: Change): unknown[] {
  switch (change.type) {
    case 'set':
      return [change.previous, '→', change.value]
    case 'move':
      return [change.from.index, '→', change.to.index]
    case 'reorder':
      return [change.previous, '→', change.ids]
    default:
      return [change.value]
  }
}

function title({ label, origin, changes }: Commit): string {
  return (label ?? changesText(changes)) + (origin === origins.local ? '' : ` (${origin})`)
}

/**
 * Prints each commit under `state` with its changes, and warns of those that are slow.
 *
 * @example
 * logger(app.prop('todos'), { name: 'todos', slowMs: 8 })
 */
export function logger(
  state: Readable<unknown>,
  { name = 'funlens', slowMs = 16, output = console }: LoggerOptions = {},
): Addon {
  const observed = state as MaybeState<unknown>
  const heard: Commit[] = []
  let startedAt = 0

  function print(commit: Commit): void {
    const { changes } = commit
    const lines = changes
      .slice(0, MOST_CHANGES)
      .flatMap((change) => [`\n  ${change.type} ${pathText(change.path)}`, ...details(change)])
    if (changes.length > MOST_CHANGES) lines.push(`\n  and ${changes.length - MOST_CHANGES} more`)
    // A console reads `%` in its first argument as a directive, so no user's text goes there.
    output.log('%s', `[${name}] ${title(commit)}`, ...lines)
  }

  function finish(): void {
    const took = performance.now() - startedAt
    const commits = heard.splice(0)
    commits.forEach(print)
    if (took <= slowMs) return
    const titles = commits.map(title).join(', ')
    output.warn('%s', `[${name}] ${titles} took ${Math.round(took)} ms, over ${slowMs} ms.`)
  }

  const dispose = whileRunning(() => {
    // Written after a commit, so its subscriber is queued behind those that the commit woke.
    const turn = funState(0)
    const stops = [
      turn.subscribe(finish),
      intercept(observed, () => {
        if (!heard.length) startedAt = performance.now()
      }),
      onCommit(observed, (commit) => {
        heard.push(commit)
        turn.mod((count) => count + 1)
      }),
    ]
    return () => stops.forEach((stop) => stop())
  })
  return { dispose }
}
