export interface Place {
  file: string
  line: number
  /** Missing when the whole file is meant. */
  key?: string
}

export type Rule =
  | 'syntax'
  | 'unknown-argument'
  | 'duplicate-key'
  | 'stale'
  | 'missing-key'
  | 'outdated'
  | 'dropped-argument'
  | 'extra-key'
  | 'plural-category'
  | 'apostrophe'
  | 'self-closing-tag'
  | 'unknown-style'
  | 'unused-key'
  | 'skipped-file'

/** Something to say about a message. `message` completes a sentence that starts with the key. */
export interface Remark extends Place {
  message: string
}

export interface Problem extends Remark {
  severity: 'error' | 'warning'
  rule: Rule
  locale?: string
}

/** Keeps a catalogue's text on its line, and its control codes away from the terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (char) =>
    char === '\n' ? '\\n' : `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`,
  )
}

export function shortened(text: string): string {
  return text.length > 80 ? `${text.slice(0, 79)}…` : text
}

export function formatRemark({ file, line, key = '', message }: Remark): string {
  return `${`${file}:${line}  ${printable(shortened(key))}`.trimEnd()}\n  ${printable(message)}`
}

export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`
}
