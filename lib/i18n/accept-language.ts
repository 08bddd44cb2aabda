/** Browsers send a handful; the rest of a longer list is not worth a server's time. */
const MOST_RANGES = 32

/** A tag or `*`, and how much the reader wants it: from 1 down to 0, which is a refusal. */
export interface Range {
  tag: string
  weight: number
}

/** Reads the header as RFC 9110 defines it, most wanted first. A range with no sound weight is left out. */
export function parseAcceptLanguage(header: string): Range[] {
  return header
    .split(',')
    .filter((range) => range.trim())
    .slice(0, MOST_RANGES)
    .map((range) => {
      const weight = /;\s*q\s*=([^;]*)/i.exec(range)?.[1] ?? '1'
      return { tag: range.split(';')[0]!.trim(), weight: Math.min(parseFloat(weight), 1) }
    })
    .filter(({ weight }) => weight >= 0)
    .sort((a, b) => b.weight - a.weight)
}

const spelled = (tag: string): string => `${tag.toLowerCase().replace(/_/g, '-')}-`

/** The most specific range that names a locale: `en-GB` is named by `en-GB`, and else by `en`. */
export function rangeOf(locale: string, ranges: readonly Range[]): Range | undefined {
  return ranges
    .filter(({ tag }) => spelled(locale).startsWith(spelled(tag)))
    .sort((a, b) => b.tag.length - a.tag.length)[0]
}
