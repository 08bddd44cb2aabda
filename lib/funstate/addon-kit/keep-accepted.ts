/**
 * As many of `items` as `accepts` lets through together, the earlier by preference. It halves what
 * is refused, so a few bad ones among many take few tries. All of them are known to be refused.
 */
export function keepAccepted<T>(
  items: readonly T[],
  accepts: (kept: readonly T[], added: readonly T[]) => boolean,
): readonly T[] {
  let kept: readonly T[] = []
  const split = (refused: readonly T[]): void => {
    if (refused.length < 2) return
    const middle = refused.length >> 1
    for (const half of [refused.slice(0, middle), refused.slice(middle)]) {
      const tried = [...kept, ...half]
      if (accepts(tried, half)) kept = tried
      else split(half)
    }
  }
  split(items)
  return kept
}
