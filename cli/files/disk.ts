import { readdirSync, readFileSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { CliError, messageOf, systemCode } from '../errors.js'
import { decodeText } from './text.js'

/** A folder that can only be read. Paths are relative to it, with forward slashes. */
export interface Files {
  /** Whether a file or a folder is there. */
  exists(path: string): boolean
  bytes(path: string): Uint8Array | undefined
  /** The names in a folder, sorted. A folder that is not there has none. */
  list(folder: string): string[]
}

function unlessMissing<T>(path: string, read: () => T): T | undefined {
  try {
    return read()
  } catch (error) {
    const code = systemCode(error)
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined
    if (code === 'EISDIR') throw new CliError(`${path} is a folder, where a file was expected.`)
    throw new CliError(`Could not read ${path}: ${messageOf(error)}`)
  }
}

export function diskFiles(root: string): Files {
  return {
    exists: (path) => unlessMissing(path, () => statSync(resolve(root, path))) !== undefined,
    bytes: (path) => unlessMissing(path, () => readFileSync(resolve(root, path))),
    list: (folder) => unlessMissing(folder, () => readdirSync(resolve(root, folder)).sort()) ?? [],
  }
}

export function readText(files: Files, path: string): string | undefined {
  const bytes = files.bytes(path)
  return bytes && decodeText(bytes, path).text
}

/** The bytes of a file named on the command line, relative to `--cwd` as with `git -C`. */
export function readArgumentFile(path: string, cwd = '.'): Uint8Array {
  const bytes = diskFiles(cwd).bytes(path)
  if (!bytes) throw new CliError(`There is no file at ${resolve(cwd, path)}.`)
  return bytes
}

/** Looks for ASCII text in a file of any encoding, even one that could not be decoded. */
export function mentions(files: Files, path: string, pattern: RegExp): boolean {
  return pattern.test(
    Buffer.from(files.bytes(path) ?? [])
      .toString()
      .replaceAll('\0', ''),
  )
}
