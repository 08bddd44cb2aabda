import { posix } from 'node:path'
import { CliError } from '../errors.js'
import type { Files } from '../files/disk.js'
import { decodeText, type DecodedText } from '../files/text.js'

const sampleSize = 6
const foldersSearched = 12
const sourceFile = /(?<!\.d|\.config|\.min)\.[cm]?[jt]sx?$/
const notTheProjects =
  /^(node_modules|dist|build|out|coverage|public|vendor|ios|android|generated)$/

function sourcePaths(files: Files, sourceFolder: string): string[] {
  const paths: string[] = []
  const folders = [sourceFolder]
  for (const [searched, folder] of folders.entries()) {
    if (searched === foldersSearched) break
    for (const name of files.list(folder)) {
      if (name.startsWith('.') || notTheProjects.test(name)) continue
      if (sourceFile.test(name)) paths.push(posix.join(folder, name))
      else if (!name.includes('.')) folders.push(posix.join(folder, name))
      if (paths.length === sampleSize) return paths
    }
  }
  return paths
}

/** A few of the project's files, to learn its habits from. The count does not grow with it. */
export function readSamples(files: Files, sourceFolder: string, first: string[]): DecodedText[] {
  return [...new Set([...first, ...sourcePaths(files, sourceFolder)])].flatMap((path) => {
    try {
      const bytes = files.bytes(path)
      return bytes ? [decodeText(bytes, path)] : []
    } catch (error) {
      // A file that cannot be read only loses its vote.
      if (error instanceof CliError) return []
      throw error
    }
  })
}
