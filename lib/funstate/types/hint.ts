/**
 * No value has this type. Joined to a parameter's type with `|`, it puts `Text` into the compiler's
 * error for a wrong argument and, unlike a conditional type, leaves generic callers alone.
 */
export interface Hint<Text extends string> {
  readonly '~hint': Text
  readonly '~never': never
}

export type HandleHint =
  'pass a writable handle such as store.state.prop(key), without get(). A computed is read-only'
