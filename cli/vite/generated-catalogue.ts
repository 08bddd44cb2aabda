/** Reads what `i18n build` has generated, and prints the index that takes its place in a build. */
import { existsSync, readFileSync } from 'node:fs'
import type { CompiledMessages } from '../../lib/i18n/catalogue.js'
import { HEADER } from '../i18n/build/print-modules.js'

export const CATALOGUE_ID = /\/generated\/index\.m?[jt]s$/

/** Ends the name that stands for an `import()` until the chunks are made, so that Vite leaves it be. */
export const IMPORT_MARK = '_import'

export interface GeneratedCatalogue {
  sourceLocale: string
  /** Each locale's messages, the source's first. */
  messages: Map<string, CompiledMessages>
  /** The lines of the index that hold CLDR's tables. */
  tables: string[]
}

export function isCatalogueIndex(id: string): boolean {
  return CATALOGUE_ID.test(id) && existsSync(id) && readFileSync(id, 'utf8').includes(HEADER)
}

function readMessages(path: string | undefined): CompiledMessages | undefined {
  const literal = path && /JSON\.parse\(`([^]*)`\)/.exec(readFileSync(path, 'utf8'))?.[1]
  return literal
    ? (JSON.parse(literal.replace(/\\([\\`$])/g, '$1')) as CompiledMessages)
    : undefined
}

/** Gives nothing for modules that are not as a build writes them, which are then left whole. */
export async function readGenerated(
  id: string,
  resolve: (specifier: string) => Promise<string | undefined>,
): Promise<GeneratedCatalogue | undefined> {
  const text = readFileSync(id, 'utf8')
  const sourceLocale = /^ {2}sourceLocale: '(.+)',$/m.exec(text)?.[1]
  const source = /^import \{ messages \} from '(.+)'$/m.exec(text)?.[1]
  const loaders = [...text.matchAll(/^ {4}'?([\w-]+)'?: \(\) => import\('(.+)'\),$/gm)]
  if (!sourceLocale || !source || loaders.length !== text.split('() =>').length - 1)
    return undefined

  const messages = new Map<string, CompiledMessages>()
  for (const [, locale, specifier] of [['', sourceLocale, source], ...loaders]) {
    const read = readMessages(await resolve(specifier!))
    if (!read) return undefined
    messages.set(locale!, read)
  }
  return { sourceLocale, messages, tables: text.match(/^ {2}(readers|parents): .*/gm) ?? [] }
}

export function printSplitIndex(
  { sourceLocale, messages, tables }: GeneratedCatalogue,
  runtime: string,
  global: string,
): string {
  return `import { splitCatalogue } from ${JSON.stringify(runtime)}

export const catalogue = splitCatalogue(
  { sourceLocale: ${JSON.stringify(sourceLocale)}, ${tables.join('')} },
  ${JSON.stringify([...messages.keys()].slice(1))},
  ${printAnnouncements(global)},
  ${global}${IMPORT_MARK},
)
`
}

/** The list by which chunks and the catalogue find each other, in whichever order they run. */
export function printAnnouncements(global: string): string {
  return `(globalThis.${global} ??= [])`
}
