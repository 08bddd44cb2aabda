import type { JsonNode } from '../../catalogue/json-tree.js'
import type { Note } from '../findings.js'
import { noteLookalike } from '../placeholders/lookalikes.js'
import { argumentName, type Piece } from '../print-icu.js'
import { childOf, textsOf } from './descriptors.js'

/** The `content` of each placeholder of a browser extension's message, by lower-case name. */
export function contentsOf(placeholders: JsonNode | undefined): Map<string, string> {
  const contentOf = (node: JsonNode): string => textsOf(childOf(node, 'content')).join('')
  return new Map(placeholders?.children?.map((node) => [node.name.toLowerCase(), contentOf(node)]))
}

/** Reads `$NAME$`, `$1` and `$$`. A placeholder that stands for one value keeps its name. */
export function parseChrome(text: string, contents: Map<string, string>, note: Note): Piece[] {
  const substitute = (part: string): Piece[] =>
    part.split(/(\$\$+|\$[1-9])/).map((token, i) => {
      if (i % 2 === 0) return token
      return token[1] === '$' ? token.slice(1) : { code: `{${Number(token[1]) - 1}}` }
    })

  const pieces = text.split(/(\$[\w@]+\$)/).flatMap((token, i): Piece[] => {
    const name = token.slice(1, -1).toLowerCase()
    const content = i % 2 ? contents.get(name) : undefined
    if (content === undefined) return substitute(token)
    return /^\$[1-9]$/.test(content)
      ? [{ code: `{${argumentName(name, note)}}` }]
      : substitute(content)
  })
  noteLookalike(
    pieces.filter((piece) => typeof piece === 'string'),
    note,
  )
  return pieces
}
