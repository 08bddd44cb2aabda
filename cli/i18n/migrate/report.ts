import { print } from '../../terminal/output.js'
import { toLocale } from '../locale-tag.js'
import { countOf } from '../problem.js'
import type { Rewrite } from './site.js'
import type { Settings } from './survey/settings.js'

/** What readers will see otherwise than before, because of how i18next was set up. */
export function differencesOf({ escapesValues, fallbackLng }: Settings, source: string): string[] {
  const notes: string[] = []
  if (escapesValues) {
    notes.push(
      'i18next escaped values for HTML, as in "a&#x2F;b". funlens leaves that to React, so they now show as they are.',
    )
  }
  if (fallbackLng && toLocale(fallbackLng) !== toLocale(source)) {
    notes.push(
      `i18next fell back to ${fallbackLng}, and funlens falls back to its source locale, ${source}.`,
    )
  }
  return notes
}

export interface Tally {
  rewritten: Rewrite['kind'][]
  left: number
  /** Calls of a handed `t`, whose code stays as it is. */
  handedCalls: number
  added: number
}

export function printTally({ rewritten, left, handedCalls, added }: Tally): void {
  const count = (kind: Rewrite['kind']): number => rewritten.filter((one) => one === kind).length
  const rows: [number, string][] = [
    [count('typed'), 'call the typed t'],
    [count('lookup'), 'look their key up at run time, through lookup or <Message>'],
    [
      count('handed'),
      `hand on a t that looks keys up. The project has ${countOf(handedCalls, 'call')} of a handed t`,
    ],
    [count('other'), 'are types, or read or switch the language'],
  ]
  const total = rewritten.length + left
  print(
    total
      ? `\nRewrote ${rewritten.length} of ${countOf(total, 'place that uses', 'places that use')} i18next.`
      : '\nNo call of i18next is left there.',
  )
  for (const [number, label] of rows) if (number) print(`${String(number).padStart(7)}  ${label}`)
  if (added)
    print(`Added ${countOf(added, 'message')} to the source catalogue, from default texts.`)
}
