// Numbers the stores in the order they were made, by which a hook knows one that is made in render.
const serials = /* @__PURE__ */ new WeakMap<object, number>()

export let storeCount = 0

export function countStore(root: object): void {
  serials.set(root, ++storeCount)
}

/** Whether `root` is the handle on a store that was made after the first `count`. */
export function isMadeSince(root: object, count: number): boolean {
  return (serials.get(root) ?? 0) > count
}
