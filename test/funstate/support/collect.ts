export const nextTask = () => new Promise((resolve) => setTimeout(resolve))

/** A weak reference keeps its target until the task ends, and each finalizer needs a later task. */
export async function collect() {
  for (let round = 0; round < 2; round++) {
    for (let task = 0; task < 10; task++) await nextTask()
    gc()
  }
}

/** Whether the object that `use` is given can be collected once `use` has returned. */
export async function isCollected(use) {
  const reference = ((marker) => (use(marker), new WeakRef(marker)))({})
  await collect()
  return reference.deref() === undefined
}
