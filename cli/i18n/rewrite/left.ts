import type { Node } from '@babel/types'
import type { Source } from '../../code/source.js'
import { formatRemark, type Remark } from '../problem.js'
import type { LineFollower } from './follow-lines.js'

/** The places that a command could not rewrite safely, for the user to see to by hand. */
export class LeftList {
  readonly #remarks: Remark[] = []

  get size(): number {
    return this.#remarks.length
  }

  /** `subject` is the text or the code in question, and `reason` goes on from it as a sentence. */
  add({ path }: Pick<Source, 'path'>, at: Node | number, subject: string, reason: string): void {
    const line = typeof at === 'number' ? at : (at.loc?.start.line ?? 1)
    const key = subject.trim().replace(/\s+/g, ' ')
    this.#remarks.push({ file: path, line, key, message: reason })
  }

  /**
   * Every place, by file and line. None is cut off, since each is a thing to do. Once the plan is
   * written, `followLines` gives the lines where the user will find them.
   */
  format(follow: LineFollower = (_path, line) => line): string {
    return this.#remarks
      .map((remark) => ({ ...remark, line: follow(remark.file, remark.line) }))
      .toSorted((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1))
      .map(formatRemark)
      .join('\n')
  }
}
