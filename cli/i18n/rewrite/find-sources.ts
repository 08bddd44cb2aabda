import { readdirSync, realpathSync, statSync } from 'node:fs'
import { isAbsolute, join, posix, relative, resolve, sep } from 'node:path'
import ignore, { type Ignore } from 'ignore'
import { CliError } from '../../errors.js'
import { diskFiles, mentions } from '../../files/disk.js'
import { isCode } from '../../files/is-code.js'
import type { Project } from '../../project/project.js'
import { pathFrom } from '../../project/source-paths.js'
import { generatedPath } from '../build/generate.js'

/** What tools write beside package.json. Deeper down, `build` or `public` may be a route. */
const OUTPUT_FOLDER = /^(dist|build|out|coverage|public|storybook-static|ios|android)$/
/** A folder with dependencies of its own is another project. Some only name their main file. */
const OWN_PACKAGE = /"(dev|peer)?dependencies"/i
const NOT_WRITTEN_BY_HAND = /\.(d|min|gen|generated)\.\w+$/
const TEST_OR_STORY =
  /(^|\/)(__(tests|mocks|fixtures)__|\.storybook)\/|^(src\/)?(tests?|testing|e2e|cypress|stories)\/|[.-](test|spec|stories|story|cy)\.\w+$|(^|\/)test-?utils\b/i

/** Whether a file is a test, a story, or a helper of either, which no reader of the app sees. */
export const isTestOrStory = (path: string): boolean => TEST_OR_STORY.test(path)

/** The rules of one .gitignore, with the project's path as seen from its folder. */
interface IgnoreFile {
  rules: Ignore
  locate: (path: string) => string
}

function readIgnoreFile(project: Project, folder: string): IgnoreFile[] {
  const bytes = diskFiles(project.root).bytes(`${folder}/.gitignore`)
  if (!bytes) return []
  const rules = ignore.default({ ignorecase: false }).add(new TextDecoder().decode(bytes))
  return [{ rules, locate: (path) => pathFrom(project, folder, path) }]
}

/** As in git, the file nearest to the path has the last word. */
function isIgnored(ignoreFiles: IgnoreFile[], path: string, isFolder: boolean): boolean {
  for (const { rules, locate } of ignoreFiles.toReversed()) {
    const { ignored, unignored } = rules.test(locate(path) + (isFolder ? '/' : ''))
    if (ignored || unignored) return ignored
  }
  return false
}

function sourcesUnder(project: Project, folder: string, inherited: IgnoreFile[]): string[] {
  const entries = readdirSync(join(project.root, folder), { withFileTypes: true })
  const ignoreFiles = [...inherited, ...readIgnoreFile(project, folder)]
  return entries.flatMap((entry) => {
    const { name } = entry
    const path = posix.join(folder, name)
    if (entry.isFile()) {
      const isSource = isCode(name) && !NOT_WRITTEN_BY_HAND.test(name) && !name.startsWith('.')
      return isSource && !isIgnored(ignoreFiles, path, false) ? [path] : []
    }
    const isSkipped =
      !entry.isDirectory() ||
      /^(\.(?!storybook$|server$|client$)|node_modules$|__generated__$)/.test(name) ||
      (folder === '.' && OUTPUT_FOLDER.test(name)) ||
      path === generatedPath(project) ||
      mentions(diskFiles(project.root), `${path}/package.json`, OWN_PACKAGE) ||
      isIgnored(ignoreFiles, path, true)
    return isSkipped ? [] : sourcesUnder(project, path, ignoreFiles)
  })
}

/**
 * Every source file that the project's authors write, tests and stories included, sorted. What git
 * ignores, what tools generate, other packages and what symbolic links lead to are left out.
 */
export function allSources(project: Project): string[] {
  const above = project.workspace ? readIgnoreFile(project, project.workspace) : []
  return sourcesUnder(project, '.', above).sort()
}

export interface FindOptions {
  /** The folder that the paths are relative to: the `--cwd` flag. */
  cwd?: string
  /** Whether tests and stories count. One that is named itself always does. */
  tests: boolean
}

/** The source files that a command's `[paths…]` stand for. With no path, that is the project. */
export function findSources(
  project: Project,
  paths: string[],
  { cwd = '.', tests }: FindOptions,
): string[] {
  const all = allSources(project).filter((path) => tests || !isTestOrStory(path))
  if (!paths.length) return all

  const found = paths.flatMap((given) => {
    const absolute = resolve(realpathSync(cwd), given)
    const stats = statSync(absolute, { throwIfNoEntry: false })
    if (!stats) throw new CliError(`There is no file or folder at ${absolute}.`)
    const path = relative(project.root, absolute).replaceAll(sep, '/')
    if (path.split('/')[0] === '..' || isAbsolute(path)) {
      throw new CliError(`${given} is outside the project, which is at ${project.root}.`)
    }
    if (!stats.isDirectory()) {
      if (isCode(path)) return [path]
      throw new CliError(`${given} is not a JavaScript or TypeScript file.`)
    }
    const inside = all.filter((file) => !path || file.startsWith(`${path}/`))
    if (inside.length) return inside
    throw new CliError(`${given} has no source files, beside any that are ignored or generated.`)
  })
  return [...new Set(found)].sort()
}
