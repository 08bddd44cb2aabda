/** A file's text, which may differ from what is on disk. The path is relative to the project. */
export interface Draft {
  path: string
  text: string
  /** All of the text is funlens's own. */
  isNew?: boolean
}

export interface LintProblem {
  path: string
  line: number
  rule: string
  message: string
  isWarning: boolean
}

export interface Linter {
  name: string
  /** The files that it reads. */
  pattern: RegExp
  /** Each draft's text after the safe fixes. Nothing is written. */
  fix(drafts: Draft[]): Promise<string[]>
  /** What is left in files that hold the text which `fix` gave last. */
  problems(paths: string[]): Promise<LintProblem[]>
}

/** A linter that takes longer than this is stopped, and the user is told to run it. */
export const TIME_LIMIT_MS = 60_000
