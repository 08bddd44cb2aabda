import { posix } from 'node:path'
import type { Files } from '../files/disk.js'

const extensions = ['ts', 'mts', 'js', 'mjs', 'cjs']

/** The text of the config files that are there, without comments. A config is never run. */
function readConfigs(files: Files, stems: string[]): string {
  return stems
    .flatMap((stem) => extensions.map((extension) => files.bytes(`${stem}.${extension}`) ?? []))
    .map((bytes) => Buffer.from(bytes).toString().replaceAll('\0', ''))
    .join('\n')
    .replace(/(["'`])(?:\\.|(?!\1).)*\1|\/\/.*|\/\*[^]*?\*\//g, (match, quote?: string) =>
      quote ? match : '',
    )
}

/** The folder that a framework's config gives for `key`, as a string or through `resolve`. */
export function configuredFolder(files: Files, stems: string[], key: string): string | undefined {
  const setting = new RegExp(
    `\\b${key}["']?\\s*:\\s*(?:[\\w.]+\\((?:[\\w.]+,\\s*)?)?["'\`]([^"'\`$]+)["'\`]`,
  )
  const value = setting.exec(readConfigs(files, stems))?.[1]
  const folder = value && posix.normalize(value).replace(/\/$/, '')
  return folder && !/^(\.\.|\/)/.test(folder) ? folder : undefined
}

/** What Next's `pageExtensions` puts between a route's name and its extension: `.page`, or ``. */
export function nextPageSuffix(files: Files): string {
  const list = /\bpageExtensions["']?\s*:\s*\[([^\]]*)\]/.exec(readConfigs(files, ['next.config']))
  const suffixes = Array.from(
    list?.[1]?.matchAll(/["'`](?:([\w.-]+)\.)?[jt]sx?["'`]/g) ?? [],
    ([, suffix]) => (suffix ? `.${suffix}` : ''),
  )
  return suffixes.includes('') ? '' : (suffixes[0] ?? '')
}
