import { readdirSync, realpathSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { CliError } from '../../../errors.js'
import type { Findings } from '../findings.js'
import { kindOfFile } from '../formats.js'

export interface InputFile {
  /** As it is shown to the user. */
  file: string
  /** Absolute, so that the folder's name can tell the locale. */
  path: string
  /** The folder on the command line that it was found in, absolute. */
  root?: string
}

/** Formats that hold translations too, so that passing one over is worth a word. */
const UNREAD =
  /\.(ya?ml|xlf|xliff|properties|strings|xcstrings|stringsdict|resx|ftl|json5|toml|xlsx?|ods)$/i

function filesInFolder(folder: string, cwd: string, seen: Set<string>): string[] {
  const real = realpathSync(resolve(cwd, folder))
  if (seen.has(real)) return []
  return readdirSync(real)
    .filter((name) => !name.startsWith('.') && name !== 'node_modules')
    .sort()
    .flatMap((name) => {
      const file = join(folder, name)
      const isFolder = statSync(resolve(cwd, file), { throwIfNoEntry: false })?.isDirectory()
      return isFolder ? filesInFolder(file, cwd, new Set(seen).add(real)) : [file]
    })
}

/** The files that the command line names, and those of a known kind in the folders that it names. */
export function findFiles(names: string[], cwd: string, findings: Findings): InputFile[] {
  const inputs = names.flatMap((name): InputFile[] => {
    const path = resolve(cwd, name)
    const stats = statSync(path, { throwIfNoEntry: false })
    if (!stats) throw new CliError(`There is no file at ${path}.`)
    if (!stats.isDirectory()) return [{ file: name, path }]

    const all = filesInFolder(name, cwd, new Set())
    // In a folder, a .txt is a licence or a note, and not a spreadsheet's "Unicode text".
    const found = all.filter((file) => kindOfFile(file) && !/\.txt$/i.test(file))
    if (!found.length) throw new CliError(`${name} holds no .json, .arb, .po or .csv file.`)
    for (const file of all.filter((file) => UNREAD.test(file))) {
      findings.remark(
        { file, line: 1 },
        'file',
        'is not JSON, PO or CSV. Convert it to one of them.',
      )
    }
    return found.map((file) => ({ file, path: resolve(cwd, file), root: path }))
  })
  return [...new Map(inputs.map((input) => [input.path, input])).values()]
}
