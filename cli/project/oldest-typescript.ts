/**
 * The oldest TypeScript that compiles an app against funlens, as `major.minor`. Before it, a
 * component could not return a `ReactNode`, as `For` and `Show` do.
 */
export const OLDEST_TYPESCRIPT = '5.1'
