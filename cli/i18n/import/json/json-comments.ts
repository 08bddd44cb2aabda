import jsonc from 'jsonc-parser'

/**
 * The `//` and block comments of a JSON file, by the line of the member that each is about: the
 * one that it follows on a line, or else the next.
 */
export function commentsByLine(text: string): Map<number, string> {
  const comments = new Map<number, string>()
  let waiting: string[] = []
  let memberLine = 0
  const attach = (line: number, texts: string[]): void => {
    if (texts.length) comments.set(line, [comments.get(line) ?? [], texts].flat().join('\n'))
  }

  jsonc.visit(text, {
    // What stands before the first brace is about the file.
    onObjectBegin() {
      if (!memberLine) waiting = []
    },
    onObjectProperty(_name, _offset, _length, line) {
      attach((memberLine = line + 1), waiting)
      waiting = []
    },
    onComment(offset, length, line) {
      const comment = text
        .slice(offset, offset + length)
        .replace(/^\/[/*]+|\*\/$/g, '')
        .replace(/^[ \t]*\*? ?/gm, '')
        .trim()
      if (line + 1 === memberLine) attach(memberLine, [comment])
      else waiting.push(comment)
    },
  })
  return comments
}
