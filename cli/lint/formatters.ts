import type { Project } from '../project/project.js'
import { fixCodeAndJson } from './fix-copies.js'
import { fixWhereTidy, type Fixer } from './linter.js'
import { prettierFormat } from './prettier.js'
import { findTool, type RunTool } from './run-tool.js'

const pattern = /\.([cm]?[jt]sx?|jsonc?|css)$/

const formatInput =
  (run: RunTool, ...words: string[]) =>
  async (path: string, text: string): Promise<string> => {
    const { failed, stdout, stderr } = await run([...words, path], text)
    if (failed) throw new Error(stderr)
    return stdout || text
  }

/** The project's own Oxfmt, if it is installed. */
export function openOxfmt(root: string): Fixer | undefined {
  const run = findTool(root, 'oxfmt')
  if (!run) return undefined
  const formatFiles = async (paths: string[]): Promise<void> => {
    const { failed, stderr } = await run(['--no-error-on-unmatched-pattern', ...paths])
    if (failed) throw new Error(stderr)
  }
  const formatText = formatInput(run, '--stdin-filepath')
  return {
    name: 'Oxfmt',
    pattern,
    fix: (drafts) => fixCodeAndJson(root, drafts, formatFiles, formatText),
  }
}

/** The project's own dprint, if it is installed. */
export function openDprint(root: string): Fixer | undefined {
  const run = findTool(root, 'dprint')
  if (!run) return undefined
  const format = formatInput(run, 'fmt', '--stdin')
  return { name: 'dprint', pattern, fix: (drafts) => fixWhereTidy(drafts, format) }
}

/** Prettier has formatted the plan already, and comes again because a linter's fix can undo that. */
export function openPrettier(project: Project): Fixer {
  const format = (path: string, text: string): Promise<string> =>
    // A failure was noted the first time.
    prettierFormat(project, path, text, 'auto').catch(() => text)
  return { name: 'Prettier', pattern, fix: (drafts) => fixWhereTidy(drafts, format) }
}
