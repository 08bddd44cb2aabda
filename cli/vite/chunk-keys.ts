/** From the keys that modules use, to those that chunks need. */
import { relative } from 'node:path'
import { nearest } from '../nearest.js'
import { pathOf } from './app-modules.js'
import type { KeyUses, OpenUse } from './keys/find-keys.js'
import type { KeyIndex } from './keys/key-index.js'
import { quotedKeys, type Spelling } from './keys/written-keys.js'

export interface Usage extends KeyUses {
  index: KeyIndex
  spelling: Spelling
  /** The keys that the app says may come at run time. Without that word, any may. */
  runtimeKeys: string[] | undefined
}

interface ChunkContent {
  moduleIds: readonly string[]
  modules: Record<string, { code: string | null }>
}

export function keysOfChunk(chunk: ChunkContent, usage: Usage): Set<string> {
  const { index, open, runtimeKeys } = usage
  const ids = new Set(chunk.moduleIds)
  const keys = [...ids].flatMap((id) => [...(usage.keys.get(id) ?? [])])
  const atRunTime = open.some(({ id }) => ids.has(id)) ? (runtimeKeys ?? index.keys) : []
  // Any key that is written down may be on its way to a call that could not be traced.
  const written =
    runtimeKeys && open.length
      ? quotedKeys(
          Object.values(chunk.modules)
            .map(({ code }) => code)
            .join('\n'),
          usage.spelling,
        )
      : []
  const all = [...keys, ...atRunTime, ...written]
  return new Set([...all, ...all.flatMap((key) => index.keysAbove(key))])
}

export const keysInGroup = ({ keys }: KeyIndex, name: string): string[] =>
  keys.filter((key) => key === name || key.startsWith(`${name}.`))

/** Refuses a misspelled group, whose keys would otherwise be missing only in production. */
export function assertGroups(names: readonly string[], indexes: KeyIndex[]): void {
  for (const name of names) {
    if (indexes.some((index) => keysInGroup(index, name).length)) continue
    const meant = nearest(
      name,
      indexes.flatMap(({ root }) => Object.keys(root)),
    )
    const hint = meant === undefined ? '' : ` Did you mean "${meant}"?`
    throw new Error(`funlens: runtimeKeys has "${name}", which is no group or key.${hint}`)
  }
}

const MOST_SHOWN = 10

/** Tells where splitting had to give way, and what to do about it. */
export function describeOpenUses(open: OpenUse[], count: number, root: string): string {
  const places = [...new Set(open.map(({ id, line }) => `${relative(root, pathOf(id))}:${line}`))]
  const more = places.length - MOST_SHOWN
  return [
    `funlens: these places may use any key, so all ${count.toLocaleString('en')} messages load with them:`,
    ...places.slice(0, MOST_SHOWN).map((place) => `  ${place}`),
    ...(more > 0 ? [`  and ${more} more`] : []),
    "To ship fewer, name the groups whose keys are not written in your code: funlens({ runtimeKeys: ['errors'] }), or [] for none.",
  ].join('\n')
}
