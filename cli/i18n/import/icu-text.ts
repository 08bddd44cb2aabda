import type { Note } from './findings.js'
import { noteLookalike, noteSign } from './placeholders/lookalikes.js'

/** A doubled apostrophe, or a quotation with its text. */
const QUOTATION = /''|'([{}<>](?:[^']|'')*)'?/g

/**
 * Notes what an ICU message shows as text, though another library would put a value there.
 * `sources` are the texts of its source, which may be the message itself.
 */
export function noteIcuLookalikes(text: string, note: Note, sources: string[]): void {
  const source = sources.includes(text) ? undefined : sources.join('\n')
  const unquoted = text.replace(QUOTATION, ' ')
  if (source === undefined) noteSign(unquoted, note)
  noteLookalike(unquoted.split(/[{}]/), note, source)
}

/** Notes a placeholder that ICU's quoting hides, as the apostrophe of `l'{name}` does. */
export function noteHiddenPlaceholder(text: string, note: Note): void {
  for (const [, quoted = ''] of text.matchAll(QUOTATION)) {
    const hidden = /\{\s*\w+\s*\}/.exec(quoted)?.[0]
    if (!hidden) continue
    const advice = "Write '' or ’, or pass --format plain if these files are not ICU."
    return note('hidden', `shows ${hidden} as text, as an apostrophe quotes it in ICU. ${advice}`)
  }
}
