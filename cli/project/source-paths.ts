import { posix } from 'node:path'
import { habitualPath } from './file-names.js'
import type { Project } from './project.js'

/** The name that a TypeScript file takes in this project: `todos.ts` may become `todos.js`. */
export function sourcePath(
  project: Pick<Project, 'typescript' | 'moduleSuffix'>,
  path: string,
): string {
  const language = project.typescript ? 'ts' : 'js'
  return posix
    .normalize(path)
    .replace(/\.tsx$/, `.${language}x`)
    .replace(/\.ts$/, `.${project.moduleSuffix ? 'm' : ''}${language}`)
}

/** Where a new module goes: in the project's language, and spelt as it spells its files. */
export function newModulePath(project: Project, path: string): string {
  return sourcePath(project, /\.tsx?$/.test(path) ? habitualPath(project, path) : path)
}

/** The way from a folder to a path. Either may be above the project, in its workspace. */
export function pathFrom({ root }: Project, folder: string, path: string): string {
  const absolute = (path: string): string => posix.join('/', root.replaceAll('\\', '/'), path)
  return posix.relative(absolute(folder), absolute(path))
}

/** The plain relative path from one file to another, as templates write an import. */
export function relativeImport(from: string, to: string): string {
  const path = posix.relative(posix.dirname(`/${from}`), `/${to}`)
  return path.startsWith('../') ? path : `./${path}`
}

/** How the file `from` imports the file `to`, with this project's aliases and extensions. */
export function importSpecifier({ imports }: Project, from: string, to: string): string {
  const relative = relativeImport(from, to)
  const [alias] = imports.aliases
    .filter(({ folder }) => folder === '.' || to.startsWith(`${folder}/`))
    .sort((a, b) => b.folder.length - a.folder.length)
  const path =
    alias && relative.startsWith('../')
      ? alias.prefix + posix.relative(`/${alias.folder}`, `/${to}`)
      : relative

  if (imports.extension === 'source') return path
  if (imports.extension === 'js') return path.replace(/\.(m?)tsx?$/, '.$1js')
  return path.replace(/(?<=\w)\/index\.[jt]sx?$|\.[jt]sx?$/, '').replace(/\.mts$/, '.mjs')
}
