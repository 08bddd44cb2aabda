import { colors, print } from '../../terminal/output.js'
import { countOf, formatRemark } from '../problem.js'
import type { Findings, Guess, ImportRemark } from './findings.js'
import type { CommentTally } from './merge/comments.js'
import type { Tally } from './merge/messages.js'
import { TOPICS } from './topics.js'

export interface Outcome {
  findings: Findings
  tallies: Tally[]
  comments: CommentTally
}

const MOST_NOTES = 3
const MOST_SUBJECTS = 4

function distinct<Item>(items: Item[], idOf: (item: Item) => string): Item[] {
  const seen = new Set<string>()
  return items.filter((item) => !seen.has(idOf(item)) && seen.add(idOf(item)))
}

const withoutCopies = (remarks: ImportRemark[]): ImportRemark[] =>
  distinct(remarks, (remark) => JSON.stringify(remark))

function formatGuess({ statement, subjects, remedy }: Guess, isVerbose: boolean): string {
  const shown = [...subjects].slice(0, isVerbose ? Infinity : MOST_SUBJECTS).map((subject) => {
    const short =
      subject.length > 50 && /\s/.test(subject) && !isVerbose ? `${subject.slice(0, 49)}…` : subject
    return /^[^\s\p{Cc}]+( as \S+)?$/u.test(short) ? short : JSON.stringify(short)
  })
  const more = subjects.size > shown.length ? ` and ${subjects.size - shown.length} more` : ''
  return `${statement} ${shown.join(', ')}${more}\n  ${remedy}`
}

/** What every locale repeats of its source message is one thing to look at, and is listed once. */
function printNotes(all: ImportRemark[], isVerbose: boolean): void {
  const idOf = ({ topic, file, key, message }: ImportRemark): string =>
    JSON.stringify([
      topic,
      key === undefined || /^(file|left-out|broken)$/.test(topic) ? file : '',
      key,
      message,
    ])
  const remarks = isVerbose ? withoutCopies(all) : distinct(all, idOf)
  if (!remarks.length) return

  print(colors.bold(`\nTo look at (${remarks.length}):`))
  let isCut = false
  for (const [topic, heading] of Object.entries(TOPICS)) {
    const group = remarks.filter((remark) => remark.topic === topic)
    if (!group.length) continue
    // A file that is left out takes all its messages with it.
    const most = isVerbose ? Infinity : topic === 'file' ? 10 * MOST_NOTES : MOST_NOTES
    const examples = distinct([...distinct(group, ({ message }) => message), ...group], idOf)
    print(colors.bold(`\n${heading} (${group.length})`))
    for (const remark of group.length > most ? examples.slice(0, most) : group)
      print(formatRemark(remark))
    isCut ||= group.length > most
  }
  if (isCut) print('\nTo see every note, run the import with --verbose.')
}

export function printReport({ findings, tallies, comments }: Outcome, isVerbose: boolean): void {
  print()
  for (const { locale, ...counts } of tallies) {
    const told = Object.entries(counts).filter(([, count]) => count)
    print(`${locale}: ${told.map(([what, count]) => `${count} ${what}`).join(', ') || 'nothing'}`)
  }
  if (!tallies.length) print('No messages were found.')
  if (comments.written) print(`Imported ${countOf(comments.written, 'comment')}.`)
  const skipped = [...findings.skipped].map(([why, count]) => `${count} ${why}`)
  if (skipped.length) print(`Skipped: ${skipped.join(', ')}.`)
  if (findings.references) print(`Not kept: ${countOf(findings.references, 'code reference')}.`)

  if (findings.guesses.size) print(colors.bold('\nGuessed:'))
  for (const guess of findings.guesses.values()) print(formatGuess(guess, isVerbose))
  printNotes(findings.remarks, isVerbose)

  const kept = tallies.reduce((sum, tally) => sum + tally.kept, 0)
  const what = [
    kept && countOf(kept, 'message'),
    comments.kept && countOf(comments.kept, 'comment'),
  ]
  if (what.some(Boolean))
    print(`\nTo replace the ${what.filter(Boolean).join(' and ')} kept, pass --overwrite.`)
}
