/** What tells the forms of a plural from messages that merely stand side by side. */

const COUNT =
  /\{-? *[.$]?(?:count|n|num|number|smart_count|pluralcount)\b|[%:$][(<]?count\b|__count__|%(?:\d\$)?l*[diu](?![a-z])/i

/** Whether a text has a placeholder for a count, in any syntax. */
export function showsCount(text: string): boolean {
  return COUNT.test(text)
}

/** Whether two of the texts have a word that starts alike and ends otherwise: "file", "files". */
export function looksAlike(texts: string[]): boolean {
  const words = texts.slice(0, 8).map(
    (text) =>
      new Set(
        text
          .toLowerCase()
          .match(/\p{L}{3,}/gu)
          ?.slice(0, 50),
      ),
  )
  const isInflected = (a: string, b: string): boolean =>
    b.length > a.length &&
    b.length - a.length <= 3 &&
    b.startsWith(a.slice(0, Math.max(3, a.length - 1)))
  return words.some((some) =>
    words.some(
      (others) =>
        some !== others &&
        [...some].some(
          (a) => !others.has(a) && [...others].some((b) => !some.has(b) && isInflected(a, b)),
        ),
    ),
  )
}
