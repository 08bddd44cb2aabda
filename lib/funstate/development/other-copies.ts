// Each copy of funlens has a graph and a transaction of its own, which the handles of another copy
// know nothing of. In development the copies tell each other when they are at work.

export const TWO_COPIES =
  'The app has two copies of funlens. Find them with `npm ls funlens`, and have every package ' +
  'depend on the same one.'

/** A server in development loads the module anew for each edit, and the old ones are let go. */
const MOST_COPIES = 8

/**
 * Makes a check to call before a handle is used. It reports, once, that another copy is in `work`
 * while this one is not.
 */
export function watchOtherCopies(work: string, isAtWork: () => boolean, harm: string): () => void {
  const host = globalThis as Record<symbol, (() => boolean)[] | undefined>
  const copies = (host[Symbol.for(`funlens.${work}`)] ??= [])
  if (copies.push(isAtWork) > MOST_COPIES) copies.shift()
  let hasReported = false
  return () => {
    if (copies.length < 2 || hasReported || isAtWork() || !copies.some((other) => other())) return
    hasReported = true
    console.error(`funlens: a handle was used in another copy's ${work}, ${harm}. ${TWO_COPIES}`)
  }
}
