import { createRequire } from 'node:module'
import { join } from 'node:path'
import { messageOf } from '../errors.js'
import type { Plan } from '../project/plan.js'
import type { Project } from '../project/project.js'

/** What Prettier 2 and 3 have in common. */
interface Prettier {
  getFileInfo(file: string, options: object): Promise<{ ignored: boolean; inferredParser: unknown }>
  resolveConfig(file: string, options: object): Promise<object | null>
  format(text: string, options: object): string | Promise<string>
}

/** The text as the project's own Prettier would have it. With no Prettier, that is as it is. */
export async function prettierFormat(
  { prettier: entry, root }: Project,
  path: string,
  text: string,
  endOfLine: 'lf' | 'auto',
): Promise<string> {
  if (!entry) return text
  const prettier = createRequire(entry)(entry) as Prettier
  const filepath = join(root, path)
  const info = await prettier.getFileInfo(filepath, { ignorePath: join(root, '.prettierignore') })
  if (info.ignored || !info.inferredParser) return text

  const config = await prettier.resolveConfig(filepath, { editorconfig: true })
  return prettier.format(text, { ...config, filepath, endOfLine })
}

/**
 * Formats a planned file. An edited one is formatted only if it was formatted before, since only
 * then does nothing change outside the edit.
 */
export async function formatWithPrettier(
  plan: Plan,
  path: string,
  text: string,
  original: string | undefined,
): Promise<string> {
  const format = (code: string): Promise<string> => prettierFormat(plan.project, path, code, 'lf')
  try {
    if (original !== undefined && (await format(original)) !== original) return text
    return await format(text)
  } catch (error) {
    const [cause] = messageOf(error).split('\n')
    plan.notes.push(`${path} is not formatted, because Prettier failed: ${cause}`)
    return text
  }
}
