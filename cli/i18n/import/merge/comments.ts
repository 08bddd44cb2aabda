import type { Plan } from '../../../project/plan.js'
import { readComments, writeComments } from '../../catalogue/comments.js'
import type { Findings, Message } from '../findings.js'

export interface CommentTally {
  written: number
  /** They differ from the project's, which were kept for want of `--overwrite`. */
  kept: number
}

/** PO editors wrap and trim comments, which changes none. */
const wordsOf = (text: string): string => text.trim().replace(/\s+/g, ' ')

/** Plans the comments of the keys that the source has. A quoted one only fills a gap. */
export function mergeComments(
  plan: Plan,
  keys: ReadonlyMap<string, unknown>,
  findings: Findings,
  overwrite: boolean,
): CommentTally {
  const tally = { written: 0, kept: 0 }
  const { comments, quotedComments } = findings

  for (const locale of new Set([...comments, ...quotedComments].map(({ locale }) => locale))) {
    const { file, entries } = readComments(plan, locale)
    const isWanted = (comment: Message): boolean =>
      comment.locale === locale && keys.has(comment.key)
    const accepted = new Map<string, string>()

    for (const comment of comments.filter(isWanted)) {
      const present = entries.get(comment.key)
      if (wordsOf(present?.text ?? '') === wordsOf(comment.text)) continue
      if (!present?.text || overwrite) accepted.set(comment.key, comment.text)
      else {
        tally.kept++
        findings.remark(
          comment,
          'kept',
          `has another comment than ${file}:${present.line}, which is kept.`,
        )
      }
    }
    for (const { key, text } of quotedComments.filter(isWanted)) {
      if (!entries.get(key)?.text && !accepted.has(key)) accepted.set(key, text)
    }
    tally.written += accepted.size
    writeComments(plan, locale, accepted)
  }
  return tally
}
