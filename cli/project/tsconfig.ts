import { dirname, relative, resolve } from 'node:path'
import { createFilesMatcher, parseTsconfig, type TsConfigResult } from 'get-tsconfig'
import { CliError, messageOf } from '../errors.js'
import { diskFiles, readText } from '../files/disk.js'
import { parseJson } from '../files/json.js'

/**
 * get-tsconfig looks in its cache before it reads a file. This one answers from our own decoder,
 * and reports a syntax error where get-tsconfig would go on with half of the file.
 */
class DecodingCache extends Map<string, string> {
  /** get-tsconfig replaces an error from a read with a vaguer one of its own. */
  failure: unknown
  readonly #root: string

  constructor(root: string) {
    super()
    this.#root = root
  }

  override get(key: string): string | undefined {
    const file = /^readFileSync:(.+):utf8$/.exec(key)?.[1]
    if (file === undefined) return super.get(key)
    const name = relative(this.#root, file)
    try {
      const text = readText(diskFiles(this.#root), name)
      return text && JSON.stringify(text.trim() ? parseJson(text, name) : {})
    } catch (error) {
      throw (this.failure = error)
    }
  }
}

function load(root: string, path: string): TsConfigResult {
  const cache = new DecodingCache(root)
  const cwd = process.cwd()
  try {
    // get-tsconfig finds Yarn's Plug'n'Play from the working directory.
    if (process.versions.pnp) process.chdir(root)
    return { path, config: parseTsconfig(path, cache) }
  } catch (error) {
    if (cache.failure instanceof CliError) throw cache.failure
    const hint = /not found/.test(messageOf(error)) ? " Install the project's packages first." : ''
    throw new CliError(`Could not read ${relative(root, path)}: ${messageOf(error)}${hint}`)
  } finally {
    if (process.versions.pnp) process.chdir(cwd)
  }
}

/** The tsconfig or jsconfig that covers new files in the source folder, through `references`. */
export function findTsconfig(root: string, sourceFolder: string): TsConfigResult | undefined {
  const files = diskFiles(root)
  const name = ['tsconfig.json', 'jsconfig.json'].find((name) => files.exists(name))
  if (!name) return undefined

  const newFile = resolve(root, sourceFolder, 'stores/new.ts')
  const top = load(root, resolve(root, name))
  const seen = new Set([top.path])
  const queue = [top]
  for (const tsconfig of queue) {
    const { references = [] } = tsconfig.config
    if (createFilesMatcher(tsconfig, true)(newFile)) return tsconfig
    for (const reference of references) {
      const target = resolve(dirname(tsconfig.path), reference.path)
      const path = target.endsWith('.json') ? target : resolve(target, 'tsconfig.json')
      if (!seen.has(path) && files.exists(path)) queue.push(load(root, path))
      seen.add(path)
    }
  }
  return top
}

export function resolvesLikeNode(tsconfig: TsConfigResult | undefined): boolean {
  const { module, moduleResolution = module } = tsconfig?.config.compilerOptions ?? {}
  return /^node(next|1[6-9]|[2-9]\d)$/i.test(moduleResolution ?? '')
}
