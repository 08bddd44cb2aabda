import { CliError } from '../errors.js'
import { decodeText } from '../files/text.js'
import { colors, print } from '../terminal/output.js'
import type { Change } from './check.js'

function verb({ before, after }: Change): string {
  if (!before) return colors.green('create')
  return after ? colors.yellow('update') : colors.red('delete')
}

export function printChanges(changes: Change[]): void {
  for (const change of changes) print(`  ${verb(change)}  ${change.path}`)
  if (!changes.length) print('Nothing to change.')
}

function textOf(bytes: Uint8Array | undefined, path: string): string | undefined {
  try {
    return bytes ? decodeText(bytes, path).text : ''
  } catch (error) {
    if (error instanceof CliError) return undefined
    throw error
  }
}

export async function printDiff(changes: Change[]): Promise<void> {
  const { structuredPatch } = await import('diff')
  for (const change of changes) {
    const { path } = change
    const [before, after] = [textOf(change.before, path), textOf(change.after, path)]
    print(`${verb(change)} ${colors.bold(path)}`)
    if (before === undefined || after === undefined) print('(not text)')
    else {
      for (const hunk of structuredPatch(path, path, before, after, '', '', { context: 3 }).hunks) {
        const { oldStart, oldLines, newStart, newLines } = hunk
        print(colors.cyan(`@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`))
        for (const line of hunk.lines) {
          print(line[0] === '+' ? colors.green(line) : line[0] === '-' ? colors.red(line) : line)
        }
      }
    }
    print()
  }
  print(changes.length ? 'This was a dry run. Nothing was written.' : 'Nothing to change.')
}

/** For what the user should know before a file is written. */
export function printWarning(warning: string): void {
  print(`${colors.yellow('Warning:')} ${warning}\n`)
}

export function printNotes(notes: string[]): void {
  for (const note of notes) print(`\n${colors.yellow('Note:')} ${note}`)
}

/** Only commands are indented, so that the block can be pasted into a shell. */
export function printNextSteps(commands: string[], steps: string[]): void {
  if (!commands.length && !steps.length) return
  print()
  if (commands.length) print([colors.bold('Next:'), ...commands].join('\n  '))
  if (steps.length) print(`${colors.bold(commands.length ? 'Then:' : 'Next:')} ${steps.join('\n')}`)
}
