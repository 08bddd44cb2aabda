import { CliError } from '../../../errors.js'

export interface PoToken {
  type: 'comment' | 'keyword' | 'string'
  /** A comment with its `#`, a keyword with its index, or what stands between the quotes. */
  text: string
  line: number
  /** Whether its line starts with `#~`, which marks an entry that the code no longer has. */
  isObsolete: boolean
}

const TOKEN =
  /(?<space>[^\S\n]+|\\\n)|(?<newline>\n)|(?<obsolete>#~(?!\|))|(?<comment>#[^\n]*)|"(?<string>[^"\\\n]*(?:\\[^][^"\\\n]*)*)"|(?<keyword>msgctxt|msgid_plural|msgid|msgstr(?:\s*\[\s*\d+\s*\])?|domain)(?!\w)/y

export function invalidPo(file: string, line: number, fault: string): CliError {
  return new CliError(`${file}:${line} is not valid PO: ${fault}.`)
}

/** As in GNU gettext, lines matter only to comments: an entry may stand on one line, or on many. */
export function* tokenizePo(source: string, file: string): Generator<PoToken> {
  const text = source.replace(/\r*\n|\r/g, '\n')
  const pattern = new RegExp(TOKEN)
  let line = 1
  let isObsolete = false

  while (pattern.lastIndex < text.length) {
    const match = pattern.exec(text)
    if (!match) throw invalidPo(file, line, 'a keyword or a quote is amiss')
    const { newline, obsolete, comment, string, keyword } = match.groups!
    if (newline || obsolete) isObsolete = Boolean(obsolete)
    else if (comment) yield { type: 'comment', text: comment, line, isObsolete }
    else if (keyword) yield { type: 'keyword', text: keyword.replace(/\s/g, ''), line, isObsolete }
    else if (string !== undefined) {
      yield { type: 'string', text: string.replaceAll('\\\n', ''), line, isObsolete }
    }
    if (match[0].includes('\n')) line += match[0].split('\n').length - 1
  }
}
