import { relative, sep } from 'node:path'
import { createPathsMatcher, type TsConfigResult } from 'get-tsconfig'
import { CliError, messageOf } from '../errors.js'
import { mentions, type Files } from '../files/disk.js'
import type { DecodedText } from '../files/text.js'
import { mostCommon } from './code-style.js'
import { findModule } from './framework.js'
import type { Alias, Framework, ImportStyle } from './project.js'
import { resolvesLikeNode } from './tsconfig.js'

interface Evidence {
  root: string
  files: Files
  framework: Framework
  typescript: boolean
  tsconfig: TsConfigResult | undefined
  samples: DecodedText[]
}

function declaredAliases(root: string, tsconfig: TsConfigResult): Alias[] {
  let match: ReturnType<typeof createPathsMatcher>
  try {
    match = createPathsMatcher(tsconfig)
  } catch (error) {
    throw new CliError(`${relative(root, tsconfig.path)} has invalid "paths": ${messageOf(error)}`)
  }
  return Object.keys(tsconfig.config.compilerOptions?.paths ?? {}).flatMap((pattern) => {
    const prefix = /^(.+)\*$/.exec(pattern)?.[1]
    const target = prefix && match?.(`${prefix}probe`)[0]
    if (!prefix || !target?.endsWith('/probe')) return []
    const folder = relative(root, target.slice(0, -'/probe'.length)).replaceAll(sep, '/')
    return folder.startsWith('..') ? [] : [{ prefix, folder: folder || '.' }]
  })
}

/** `paths` informs only the type checker. Whether the bundler follows it is a separate matter. */
function bundlerFollowsPaths({ files, framework }: Evidence): boolean {
  if (framework.startsWith('next') || framework === 'expo') return true
  return findModule(files, 'vite.config').some((path) =>
    mentions(files, path, /tsconfigPaths|tsconfig-paths|\balias\b/),
  )
}

function extensionOf(specifier: string, typescript: boolean): ImportStyle['extension'] | undefined {
  if (/\.m?tsx?$/.test(specifier)) return 'source'
  if (/\.m?jsx?$/.test(specifier)) return typescript ? 'js' : 'source'
  return /\.\w+(\?.*)?$/.test(specifier) ? undefined : 'none'
}

function detectExtension(evidence: Evidence, specifiers: string[]): ImportStyle['extension'] {
  const { framework, typescript, tsconfig } = evidence
  const local = specifiers.filter((specifier) => specifier.startsWith('.'))
  const habit = mostCommon(local.map((specifier) => extensionOf(specifier, typescript)))
  if (habit === 'source') return habit
  // Turbopack and Metro do not find todos.ts from "./todos.js".
  if (framework.startsWith('next') || framework === 'expo') return 'none'
  if (!typescript) return framework === 'plain' || resolvesLikeNode(tsconfig) ? 'source' : 'none'
  return resolvesLikeNode(tsconfig) ? 'js' : (habit ?? 'none')
}

export function detectImportStyle(evidence: Evidence): ImportStyle {
  const { root, tsconfig, samples } = evidence
  const specifiers = samples.flatMap(({ text }) =>
    Array.from(text.matchAll(/\bfrom\s+['"]([^'"\n]+)/g), (match) => match[1] ?? ''),
  )
  const works = ({ prefix }: Alias): boolean =>
    specifiers.some((specifier) => specifier.startsWith(prefix)) || bundlerFollowsPaths(evidence)
  return {
    extension: detectExtension(evidence, specifiers),
    aliases: tsconfig ? declaredAliases(root, tsconfig).filter(works) : [],
  }
}
