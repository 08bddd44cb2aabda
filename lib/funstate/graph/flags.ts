// The kernel's flag bits, which it declares as a const enum that isolated modules cannot import.

/** A source that is linked into the graph, so that it hears of changes and need not poll. */
export const Live = 1
/** A watcher that is not queued yet. */
export const Watching = 2
/** The computed's or effect's function is on the stack. */
export const Running = 4
/** Flagged by a write from inside the graph, so the next change must pass through it again. */
export const Recursed = 8
/** Has to be evaluated again. */
export const Dirty = 16
/** Something upstream may have changed. */
export const Pending = 32
