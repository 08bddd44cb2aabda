import { installedVersion } from './installed.js'
import { rangeOf } from './manifest.js'
import type { Project } from './project.js'

/** The installed version, or else the newest that package.json allows, where that has a limit. */
function versionOf({ root, manifest }: Project, name: string): string | undefined {
  const range = rangeOf(manifest, name) ?? ''
  const limit = /^\^(\d+)\./.exec(range) ?? /^[~=]?(\d+\.\d+)[\d.x]*$/.exec(range)
  return installedVersion(root, name) ?? limit?.[1]
}

/** The project's version of a package, if that is before `oldest`, such as `5.1` or `18`. */
export function versionBefore(project: Project, name: string, oldest: string): string | undefined {
  const version = versionOf(project, name)
  if (!version) return undefined
  const [major = 0, minor = Infinity] = version.split('.').map(Number)
  const [oldestMajor = 0, oldestMinor = 0] = oldest.split('.').map(Number)
  const isOlder = major < oldestMajor || (major === oldestMajor && minor < oldestMinor)
  // React's experimental builds are all 0.0.0.
  return isOlder && major > 0 ? version : undefined
}
