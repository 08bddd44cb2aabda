import { readText, type Files } from '../files/disk.js'
import { parseJsonObject } from '../files/json.js'
import type { Manifest } from './project.js'

export function readManifest(files: Files, path = 'package.json'): Manifest | undefined {
  const text = readText(files, path)
  return text === undefined ? undefined : parseJsonObject(text, path)
}

export function dependsOn(manifest: Manifest, name: string): boolean {
  const { dependencies, devDependencies, peerDependencies } = manifest
  return [dependencies, devDependencies, peerDependencies].some(
    (list) => list?.[name] !== undefined,
  )
}
