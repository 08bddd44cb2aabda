// A step back in time may unmount a `StoreProvider`. Its instance is kept, and is given to the provider
// that a later step mounts in its place. A production build has none of this.
import { initialValue, type Readable } from '../index.js'
import { mayBeDevelopment, sameData } from '../internal.js'
import { useCommitEffect } from './environment.js'
import { pastView } from './past-view.js'

interface Provided {
  readonly definition: object
  readonly store: { readonly state: Readable<unknown> }
}

/** The inspector empties it once the app shows the present again. */
export const keptStores = /* @__PURE__ */ new Set<Provided>()

/** Instances that a provider has mounted with, and has gone on to use. */
const settled = /* @__PURE__ */ new WeakSet<Provided>()

/** Instances that a step made, and that gave way to a kept one. */
const replaced = /* @__PURE__ */ new WeakSet<Provided>()

function findKept({ definition, store }: Provided): Provided | undefined {
  const initial = initialValue(store.state)
  const kept = [...keptStores].filter((other) => other.definition === definition)
  const same = kept.find((other) => sameData(initialValue(other.store.state), initial))
  // An initial state with a time or a random id in it never comes out the same again.
  return same ?? (pastView!.isPast() ? undefined : kept[0])
}

function useKept<P extends Provided>(provided: P, replace: (kept: P) => void): void {
  useCommitEffect(() => {
    const isNew = !settled.has(provided) && !replaced.has(provided)
    const kept = isNew && pastView!.isStepping ? findKept(provided) : undefined
    keptStores.delete(kept ?? provided)
    if (kept) {
      replaced.add(provided)
      replace(kept as P)
    } else settled.add(provided)
    return () => {
      if (pastView!.isStepping && !replaced.has(provided)) keptStores.add(provided)
    }
  }, [provided, replace])
}

export const useKeptStore =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? useKept : undefined
