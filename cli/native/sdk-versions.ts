import { readFileSync } from 'node:fs'
import { resolveInstalled } from '../project/installed.js'
import type { Project } from '../project/project.js'

/**
 * The version of each native package that the installed Expo SDK expects, if there is one. Expo Go
 * has their native code built in, so no other version will do.
 */
export function sdkVersions({ root }: Project): Record<string, string> | undefined {
  const path = resolveInstalled(root, 'expo/bundledNativeModules.json')
  return path ? (JSON.parse(readFileSync(path, 'utf8')) as Record<string, string>) : undefined
}
