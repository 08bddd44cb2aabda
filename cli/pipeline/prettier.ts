import { createRequire } from 'node:module'
import { join } from 'node:path'
import { messageOf } from '../errors.js'
import type { Plan } from './plan.js'

/** What Prettier 2 and 3 have in common. */
interface Prettier {
  getFileInfo(file: string, options: object): Promise<{ ignored: boolean; inferredParser: unknown }>
  resolveConfig(file: string, options: object): Promise<object | null>
  format(text: string, options: object): string | Promise<string>
}

/**
 * Formats with the project's own Prettier, if it has one. An edited file is formatted only if it
 * was formatted before, since only then does nothing change outside the edit.
 */
export async function formatWithPrettier(
  plan: Plan,
  path: string,
  text: string,
  original: string | undefined,
): Promise<string> {
  const { prettier: entry, root } = plan.project
  if (!entry) return text
  try {
    const prettier = createRequire(entry)(entry) as Prettier
    const filepath = join(root, path)
    const info = await prettier.getFileInfo(filepath, { ignorePath: join(root, '.prettierignore') })
    if (info.ignored || !info.inferredParser) return text

    const config = await prettier.resolveConfig(filepath, { editorconfig: true })
    const options = { ...config, filepath, endOfLine: 'lf' }
    if (original !== undefined && (await prettier.format(original, options)) !== original) {
      return text
    }
    return await prettier.format(text, options)
  } catch (error) {
    const [cause] = messageOf(error).split('\n')
    plan.notes.push(`${path} is not formatted, because Prettier failed: ${cause}`)
    return text
  }
}
