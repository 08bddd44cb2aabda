import { posix, win32 } from 'node:path'
import { CliError } from '../errors.js'
import { mentions, readText, type Files } from '../files/disk.js'
import { isCode } from '../files/is-code.js'
import { parseJsonObject } from '../files/json.js'
import { suggest } from '../nearest.js'
import { findModule } from './framework.js'
import type { Config, Project } from './project.js'
import { sourcePath } from './source-paths.js'

export const configFile = 'funlens.config.json'

/** Raised when a later release would read a file differently. Every earlier format still opens. */
export const configFormat = 1

type Basis = Pick<Project, 'sourceFolder' | 'typescript' | 'moduleSuffix'>

/** `folder`, unless the project keeps something else under that name. */
function freeFolder(files: Files, folder: string, entry: RegExp): string {
  const isOurs = files
    .list(folder)
    .some((name) => isCode(name) && mentions(files, `${folder}/${name}`, entry))
  const isTaken = files.list(folder).length > 0 || findModule(files, folder).length > 0
  return isTaken && !isOurs
    ? posix.join(posix.dirname(folder), `funlens-${posix.basename(folder)}`)
    : folder
}

function defaults(files: Files, basis: Basis): Config {
  const inSource = (name: string): string => posix.join(basis.sourceFolder, name)
  return {
    stores: inSource('stores'),
    hooks: inSource('hooks'),
    events: freeFolder(files, inSource('events'), /funlens\/events/),
    i18n: freeFolder(files, inSource('i18n'), /funlens\/i18n/),
    providers: sourcePath(basis, inSource('funlens-providers.tsx')),
    templates: '.funlens/templates',
    sourceLocale: 'en',
  }
}

function checkFormat(format: unknown): void {
  if (format === configFormat) return
  throw new CliError(
    typeof format === 'number' && format > configFormat
      ? `${configFile} has format ${format}, and this funlens reads up to ${configFormat}. Upgrade funlens.`
      : `${configFile} has an unknown "format", ${JSON.stringify(format)}. Set it to ${configFormat}.`,
  )
}

function readPlace(key: string, value: string): string {
  const path = posix.normalize(value.replaceAll('\\', '/')).replace(/(?<=.)\/$/, '')
  if (win32.isAbsolute(value) || path.split('/')[0] === '..') {
    throw new CliError(
      `"${key}" in ${configFile} is ${value}, which is not a relative path inside the project.`,
    )
  }
  return path
}

export function readConfig(files: Files, basis: Basis): Config {
  const config = defaults(files, basis)
  const text = readText(files, configFile)
  if (text === undefined) return config

  const { format = configFormat, ...settings } = parseJsonObject(text, configFile)
  checkFormat(format)
  const keys = Object.keys(config)
  for (const [key, value] of Object.entries(settings)) {
    if (!keys.includes(key)) {
      throw new CliError(`${configFile} has an unknown setting "${key}". ${suggest(key, keys)}`)
    }
    if (typeof value !== 'string' || !value.trim()) {
      throw new CliError(`"${key}" in ${configFile} must be a string that is not empty.`)
    }
    config[key as keyof Config] = key === 'sourceLocale' ? value : readPlace(key, value.trim())
  }
  return config
}
