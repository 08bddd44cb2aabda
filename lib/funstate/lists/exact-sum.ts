/** Sums of numbers below this do not overflow. */
const HUGE = 1e290

/**
 * A sum with no rounding on the way, so that it does not depend on the order of its terms, and taking
 * one away leaves no trace of it. It is kept as numbers whose bits do not overlap (Shewchuk, 1997).
 */
export class ExactSum {
  /** Smallest first. */
  readonly #parts: number[] = []
  /** How often each term is there that is too large for the parts, or is no number. */
  readonly #outliers = new Map<number, number>()

  add(value: unknown, times: 1 | -1): void {
    const term = Number(value ?? 0)
    if (!(Math.abs(term) < HUGE)) {
      const count = (this.#outliers.get(term) ?? 0) + times
      return void (count ? this.#outliers.set(term, count) : this.#outliers.delete(term))
    }
    const parts = this.#parts
    let carry = term * times
    let length = 0
    for (const part of parts) {
      const total = carry + part
      const share = total - carry
      const error = carry - (total - share) + (part - share)
      if (error) parts[length++] = error
      carry = total
    }
    parts[length++] = carry
    if (parts.length > length) parts.length = length
  }

  /** The number nearest to the true sum. */
  get value(): number {
    const parts = this.#parts
    let total = 0
    let error = 0
    let at = parts.length
    while (at && !error) {
      const part = parts[--at]!
      error = part - (total + part - total)
      total += part
    }
    // Halfway between two numbers, the parts that are left decide.
    const beyond = total + 2 * error
    if (error * Math.sign(parts[at - 1]!) > 0 && beyond - total === 2 * error) total = beyond
    for (const [term, count] of this.#outliers) total += term * count
    return total
  }
}
