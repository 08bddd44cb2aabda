import { readText, type Files } from '../files/disk.js'
import { parseJsonObject } from '../files/json.js'
import type { Manifest } from './project.js'

export function readManifest(files: Files, path = 'package.json'): Manifest | undefined {
  const text = readText(files, path)
  return text === undefined ? undefined : parseJsonObject(text, path)
}

/** The versions of a package that the manifest asks for. */
export function rangeOf(manifest: Manifest, name: string): string | undefined {
  const { dependencies, devDependencies, peerDependencies } = manifest
  return dependencies?.[name] ?? devDependencies?.[name] ?? peerDependencies?.[name]
}

export function dependsOn(manifest: Manifest, name: string): boolean {
  return rangeOf(manifest, name) !== undefined
}
