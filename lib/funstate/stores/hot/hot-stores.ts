// When a dev server runs a store's module again, the old instances stop and the new ones get their
// state. A production build has none of this.
import { mayBeDevelopment } from '../../development/node-env.js'
import { initialValue } from '../../graph/initial-value.js'
import type { FunState, Readable } from '../../types/handles.js'
import type { StoreDefinition } from '../define-store.js'
import { liveSharedStores } from '../leftovers.js'
import { carryState } from './carry-state.js'
import { replacedByHotUpdate } from './hot-update.js'

interface Instance {
  readonly state: Readable<unknown>
  readonly dispose: () => void
}

/** One version of a store's code, and the instances that nothing else would stop. */
interface Version {
  readonly definition: StoreDefinition<unknown, Instance>
  /** Until the shared instance is asked for, this is the one of an earlier version. */
  readonly shared: Instance | undefined
  /** What `create` made as the module loaded. */
  readonly created: Instance[]
}

/** The definition that has taken each one's place. */
const successors = /* @__PURE__ */ new WeakMap<object, StoreDefinition<unknown, Instance>>()

/** The instance whose state goes to the one that is being built. */
let donor: { name: string; instance: Instance } | undefined

function inheriting<T>(name: string, instance: Instance | undefined, build: () => T): T {
  if (!instance) return build()
  donor = { name, instance }
  try {
    return build()
  } finally {
    donor = undefined
  }
}

/** Called before the add-ons are attached, so that none takes the write for an edit. */
function restore(name: string, state: FunState<unknown>): void {
  if (donor?.name !== name) return
  const old = donor.instance.state
  donor = undefined
  state.set(carryState(initialValue(old), old.peek(), state.peek()))
}

/** The definition, as one that a later version of its module takes over from. */
function reloadable<Definition extends object>(original: Definition): Definition {
  if (typeof window === 'undefined') return original
  const plain = original as Version['definition']
  const { name } = plain
  let isLoading = true
  let shared: Instance | undefined
  let inherited: Instance | undefined
  let inheritedCreated: Instance[] = []

  const definition: Version['definition'] = {
    name,
    prepare: (initial) => plain.prepare(initial),
    create(initial) {
      if (!isLoading) return plain.create(initial)
      const store = inheriting(name, inheritedCreated.shift(), () => plain.create(initial))
      version.created.push(store)
      return store
    },
    get shared() {
      // Code that the update has not reached must not bring the old instance back.
      const successor = successors.get(definition)
      if (successor) return successor.shared
      const from = inherited
      inherited = undefined
      return (shared = inheriting(name, from, () => plain.shared))
    },
  }
  // React in development reads through a prop that has changed, which would start the instance.
  Object.defineProperty(definition, 'shared', { enumerable: false })
  const version: Version = {
    definition,
    created: [],
    get shared() {
      return shared && liveSharedStores!.has(shared.dispose) ? shared : inherited
    },
  }
  void Promise.resolve().then(() => (isLoading = false))

  const earlier = replacedByHotUpdate!(`store ${name}`, version)
  if (earlier) {
    successors.set(earlier.definition, definition)
    inherited = earlier.shared
    inheritedCreated = [...earlier.created]
    for (const instance of [inherited, ...inheritedCreated]) instance?.dispose()
  }
  return definition as Definition
}

function newest(definition: object): object {
  const successor = successors.get(definition)
  return successor ? newest(successor) : definition
}

/** Whether both are versions of one store's code. */
function isSameStore(a: object, b: object): boolean {
  return newest(a) === newest(b)
}

/** Runs `prepare`. If it makes a later version of `old`, that gets the state and `old` stops. */
function succeed<T>(
  old: { definition: object; store: object },
  definition: { name: string },
  prepare: () => T,
): T {
  if (!isSameStore(old.definition, definition)) return prepare()
  const instance = old.store as Instance
  instance.dispose()
  return inheriting(definition.name, instance, prepare)
}

export const hotStores =
  mayBeDevelopment && process.env.NODE_ENV !== 'production'
    ? { reloadable, restore, isSameStore, succeed }
    : undefined
