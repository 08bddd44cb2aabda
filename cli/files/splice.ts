export interface Range {
  start: number
  end: number
}

/** Puts `text` in place of a range of the original. */
export interface Splice extends Range {
  text: string
}

export const insertion = (at: number, text: string): Splice => ({ start: at, end: at, text })
export const deletion = (start: number, end: number): Splice => ({ start, end, text: '' })

/** Applies splices that do not overlap, and says where the text of each has landed. */
export function applySplices(
  original: string,
  splices: Splice[],
): { text: string; added: Range[] } {
  const added: Range[] = []
  let text = ''
  let position = 0
  for (const splice of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    text += original.slice(position, splice.start)
    added.push({ start: text.length, end: text.length + splice.text.length })
    text += splice.text
    position = Math.max(position, splice.end)
  }
  return { text: text + original.slice(position), added }
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1
}

/** The indentation of the line that `offset` is on. */
export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart(text, offset)))?.[0] ?? ''
}

/** Indents all lines but the first, which goes on from where it is put. */
export function indentRest(code: string, indent: string): string {
  return code.replace(/\n(?=[^\r\n])/g, `\n${indent}`)
}
