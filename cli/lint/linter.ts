/** A file's text, which may differ from what is on disk. The path is relative to the project. */
export interface Draft {
  path: string
  text: string
  /** The file before the command edited it. Without this, all of the text is funlens's own. */
  original?: string | undefined
}

export interface LintProblem {
  path: string
  line: number
  /** As a comment would name it. Empty where no comment can turn it off, as for a syntax error. */
  rule: string
  message: string
  isWarning: boolean
}

/** A linter or a formatter of the project's. */
export interface Fixer {
  name: string
  /** The files that it reads. */
  pattern: RegExp
  /** Each draft's text after the safe fixes, none of them outside an edit. No draft's file changes. */
  fix(drafts: Draft[]): Promise<string[]>
  close?(): void
}

/** The words of the comments that turn rules off, one comment to a string. */
export interface Directives {
  forLine(rules: string[]): string[]
  forFile?: ((rules: string[]) => string[]) | undefined
}

export interface Linter extends Fixer {
  directives: Directives
  /** For a linter that can check only what is on disk: its chance to see the originals. */
  beforeEditing?(paths: string[]): Promise<void>
  /** The problems of drafts that are on disk by now, and those that their originals had. */
  check(drafts: Draft[]): Promise<{ now: LintProblem[]; before: LintProblem[] }>
}

/** A linter that takes longer than this is stopped, and the user is told to run it. */
export const TIME_LIMIT_MS = 600_000

/** For a tool that fixes all of a file or nothing: an edit is fixed if its original needs no fixes. */
export async function fixWhereTidy(
  drafts: Draft[],
  fixWhole: (path: string, text: string) => Promise<string>,
): Promise<string[]> {
  const texts: string[] = []
  for (const { path, text, original } of drafts) {
    const isTidy = original === undefined || (await fixWhole(path, original)) === original
    texts.push(isTidy ? await fixWhole(path, text) : text)
  }
  return texts
}

/** The two steps of a linter that reads the disk, from its way to list the problems of files. */
export function checkOnDisk(
  problemsOf: (paths: string[]) => Promise<LintProblem[]>,
): Pick<Linter, 'beforeEditing' | 'check'> {
  let before: LintProblem[] = []
  return {
    beforeEditing: async (paths) => void (before = await problemsOf(paths)),
    check: async (drafts) => ({ now: await problemsOf(drafts.map(({ path }) => path)), before }),
  }
}
