// Where the inspector listens in on the core, and finds what is running. A production build has none of it.
import { mayBeDevelopment } from './node-env.js'

/** What the core tells a mounted inspector. A `node` is a `PathNode`, and a `job` the scheduler's. */
export interface Tap {
  /** The outermost batch has opened. */
  batchOpened(): void
  /** The outermost batch has ended, and its listeners have run. */
  batchClosed(): void
  scheduled(job: object): void
  /** `job` has found a change, and calls one subscriber for it. */
  woke(job: object): void
  /** Comes before each write to a store. If it answers false, the write is not made. */
  allowsWrite(store: object): boolean
  /** If it answers false, the action that is being called does not start. A cancellable one has no `body`. */
  allowsCall(body?: unknown): boolean
  willRemoveKey(node: object, key: unknown): void
  edited(edit: object): void
  replacedRoot(root: object, previous: unknown, value: unknown): void
  started(running: Running): void
  stopped(running: Running): void
}

/** An instance of a store, of a shared hook, or of an app's translations. */
export interface Running {
  readonly kind: 'store' | 'hook' | 'i18n'
  readonly name: string
  readonly instance: object
}

/** The list is weak, because an app may drop a store without disposing of it. */
const references = /* @__PURE__ */ new Set<WeakRef<Running>>()
const byOwner = /* @__PURE__ */ new WeakMap<object, Running>()
let sweepAt = 64

function listRunning(): Running[] {
  for (const reference of references) if (!reference.deref()) references.delete(reference)
  sweepAt = 2 * references.size + 64
  return Array.from(references, (reference) => reference.deref()!)
}

/** Lists `running` until the returned function is called, or `owner` is collected. */
function addRunning(owner: object, running: Running): (() => void) | undefined {
  // A server and React Native have no page to show it in.
  if (typeof document === 'undefined' || !globalThis.WeakRef) return undefined
  if (references.size > sweepAt) listRunning()
  const reference = new WeakRef(running)
  references.add(reference)
  byOwner.set(owner, running)
  inspection!.tap?.started(running)
  return () => {
    byOwner.delete(owner)
    if (references.delete(reference)) inspection!.tap?.stopped(running)
  }
}

export const inspection =
  mayBeDevelopment && process.env.NODE_ENV !== 'production'
    ? { tap: undefined as Tap | undefined, addRunning, listRunning }
    : undefined
