import { formatRemark } from '../../cli/i18n/problem.js'

/** What `i18n import --verbose` said, asked by file and key. */
export function readNotes(printed: string) {
  const notes = new Map<string, string>()
  const stem = (key: string): string => key.replace(/_(zero|one|two|few|many|other|plural|\d)$/, '')
  for (const [, file, key = '', note] of printed.matchAll(/^(\S+):\d+(?: {2}(.*))?\n {2}(.*)/gm)) {
    for (const place of [file, '']) notes.set(`${place} ${stem(key)}`, note!)
  }
  const shown = (key: string): string =>
    formatRemark({ file: '', line: 0, key, message: '' }).split('\n')[0]!.slice(4)
  return {
    /** The note on this key in this file, or on the whole file. */
    at: (file: string, key: string) =>
      notes.get(`${file} ${stem(shown(key))}`) ?? notes.get(`${file} `),
    anywhere: (key: string) => notes.get(` ${stem(shown(key))}`),
  }
}

export type Notes = ReturnType<typeof readNotes>
