import { followD } from './follow-d.js'
import { followT } from './follow-t.js'
import type { KeyIndex } from './key-index.js'
import type { Module, Modules, Place } from './modules.js'
import { possibleValues } from './possible-values.js'
import { fixedTexts } from './syntax.js'

/** A place where a key is used that cannot be told from the code. */
export interface OpenUse {
  id: string
  line: number
}

export interface KeyUses {
  /** By module, the keys that must have loaded when it runs. */
  keys: Map<string, Set<string>>
  open: OpenUse[]
}

/** A `t` or a `d` that stands alone, and is not the end of "don't". */
const MENTIONS_TRANSLATOR = /(?<![\w$\\]|\w['’])[td](?![\w$])|useTranslator/
const READS_CATALOGUE = /\bcatalogue\??\.(messages|loaders)\b/

const openAt = ({ module, node }: Place): OpenUse => ({ id: module.id, line: node.loc!.start.line })

/** Finds the keys that each of the app's modules gives to `t` or reads from `d`. */
export async function findKeys(modules: Modules, index: KeyIndex): Promise<KeyUses> {
  const uses: KeyUses = { keys: new Map(), open: [] }
  const add = ({ id }: Module, keys: string[]): void => {
    const known = uses.keys.get(id) ?? new Set()
    for (const key of keys) known.add(key)
    uses.keys.set(id, known)
  }

  const candidates: Module[] = []
  for (const id of modules.ids) {
    const { text } = modules.read(id)!
    const direct = READS_CATALOGUE.exec(text)
    if (direct) uses.open.push({ id, line: text.slice(0, direct.index).split('\n').length })
    if (!MENTIONS_TRANSLATOR.test(text)) continue
    const module = modules.open(id)
    if (module) candidates.push(module)
    else uses.open.push({ id, line: 1 })
  }

  const reads = candidates.map((module) => ({ module, ...followD(module, index) }))
  for (const { module, keys, escapes } of reads) {
    add(module, keys)
    uses.open.push(...escapes.map(openAt))
  }
  const accountedFor = new Set(reads.flatMap(({ expressions }) => expressions))

  const { calls, escapes } = await followT(modules, candidates)
  uses.open.push(...escapes.map(openAt))
  for (const call of calls.values()) {
    const [node] = call.node.arguments
    const values = node ? await possibleValues(modules, { ...call, node }, accountedFor) : []
    // An object is an inline dictionary's message, and names no key.
    const strings = values?.filter(({ node }) => node.type !== 'ObjectExpression')
    const isOpen = (texts: string[]): boolean => texts.length > 1 && !/[^\s.]/.test(texts.join(''))
    if (!strings || strings.some(({ node }) => isOpen(fixedTexts(node)))) {
      uses.open.push(openAt(call))
    } else for (const { user, node } of strings) add(user, index.matching(fixedTexts(node)))
  }
  return uses
}
