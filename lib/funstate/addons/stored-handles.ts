/** What `persist` tells a `syncTabs` that is on the same handle. */
export interface Stored {
  /** A tab with older data would otherwise hand it over, to be saved as this version unmigrated. */
  readonly version: number
  /** Waits out a storage that cannot be read. Until then the state has only its defaults to offer. */
  whenRead(): Promise<void>
}

export const storedHandles = /* @__PURE__ */ new WeakMap<object, Stored>()
