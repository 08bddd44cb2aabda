/** The key under which one of our accessors describes itself, for warnings and for `remove`. */
export const TRAITS: unique symbol = /* @__PURE__ */ Symbol()

export interface Traits {
  /** How a message shows the accessor. */
  readonly name: unknown
  /** The accessor may have many targets, so a write that finds none deserves no warning. */
  readonly many?: boolean
  /** Whether its targets are members of a container, or the whole value. Only such can be removed. */
  readonly place?: 'member' | 'whole'
}
