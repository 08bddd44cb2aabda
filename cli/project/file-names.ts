import { posix } from 'node:path'
import { diskFiles, type Files } from '../files/disk.js'
import { mostCommon } from './code-style.js'
import type { KebabCase, Project } from './project.js'

const foldersSearched = 8

/** The names in a folder and in the first few below it. */
function namesUnder(files: Files, folder: string): string[] {
  const names = files.list(folder)
  const folders = names.filter((name) => !name.includes('.')).slice(0, foldersSearched)
  // shadcn/ui fills `ui` in its own style, so that folder counts only where there is no other.
  const below = (name: string): string[] => files.list(`${folder}/${name}`)
  const own = [...names, ...folders.filter((name) => name !== 'ui').flatMap(below)]
  return own.some((name) => /\.[jt]sx?$/.test(name)) ? own : below('ui')
}

/** Whether the project spells its files `use-title.ts` and `task-list.tsx`. */
export function detectKebabCase(
  files: Files,
  sourceFolder: string,
  hooksFolder: string,
): KebabCase {
  const vote = (folder: string, counts: RegExp): boolean | undefined =>
    mostCommon(
      namesUnder(files, folder)
        .filter((name) => counts.test(name))
        .map((name) => name === name.toLowerCase()),
    )
  const hooks = vote(hooksFolder, /^use[-A-Z].*\.[jt]sx?$/)
  const components = vote(posix.join(sourceFolder, 'components'), /^(?!index\.).*\.[jt]sx$/)
  return { modules: hooks ?? components ?? false, components: components ?? hooks ?? false }
}

/** A new file's path as the project would spell it. One that is there keeps its name. */
export function habitualPath({ root, kebabCase }: Project, path: string): string {
  const { dir, name, ext } = posix.parse(path)
  if (!(ext.endsWith('x') ? kebabCase.components : kebabCase.modules)) return path
  const isThere = diskFiles(root)
    .list(dir)
    .some((file) => posix.parse(file).name === name)
  const words = name.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, '-')
  return isThere ? path : posix.join(dir, words.toLowerCase() + ext)
}
