// `syncTabs` must not offer other tabs a state that `persist` is about to fill. They may be on any
// two handles, which do not say whether they overlap, so it waits for every load that is under way.

const pending = /* @__PURE__ */ new Set<Promise<void>>()

/** `ended` must not reject. */
export function noteLoad(ended: Promise<void>): void {
  pending.add(ended)
  void ended.then(() => pending.delete(ended))
}

/** Resolves when the loads that were begun by the end of the present task have ended. */
export async function loadsEnded(): Promise<void> {
  await Promise.resolve()
  await Promise.all(pending)
}
