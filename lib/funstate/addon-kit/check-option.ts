/** Throws unless the option `name` is a number from `least` up. */
export function checkAtLeast(least: number, name: string, value: number): void {
  if (typeof value === 'number' && value >= least) return
  throw new RangeError(`funlens: ${name} is a number from ${least} up, not ${String(value)}.`)
}
