/** Small enough that a burst of writes does not run ahead of the wall clock, and exact in a double. */
const TICK = 2 ** -10

let latest = 0

/** The time in milliseconds, but later than any that this page has given out or heard of. */
export function now(): number {
  return (latest = Math.max(Date.now(), latest + TICK))
}

/** Makes each later `now()` exceed a time that came from another page: a hybrid logical clock. */
export function witness(time: number): void {
  latest = Math.max(latest, time)
}
