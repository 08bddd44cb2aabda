// How the add-ons and replicas of a store learn of a `wipe`, whether it was made here or elsewhere.
import { batch, reset, transaction } from '../index.js'
import { forgetCalls, forgetOptimistic, storeOf } from '../internal.js'
import { now, witness } from './clock.js'
import { origins } from './origins.js'
import { storeSignal } from './store-signal.js'

/** How old a store's data is, by which a page that slept through a wipe finds that out. */
export interface Age {
  /** When the latest wipe that is known of was made, or 0. */
  wiped: number
  /** None of the data is older than this. Data from before a wipe is dropped whole. */
  since: number
}

/** A stamp that is further ahead of the clock than this was made before the clock was set back. */
const CLOCK_SLACK_MS = 1000

const ages = /* @__PURE__ */ new WeakMap<object, Age>()
/** The stores that have taken in data from a storage or another tab. */
const informed = /* @__PURE__ */ new WeakSet<object>()
const wipes = /* @__PURE__ */ storeSignal<unknown>()

/** A store's data is as old as the first call of this, so an add-on calls it when it is attached. */
export function ageOf(state: object): Age {
  const store = storeOf(state)
  if (!ages.has(store)) ages.set(store, { wiped: 0, since: now() })
  return ages.get(store)!
}

/**
 * Calls `fn` after each wipe of the store that `state` is part of, in this tab or another. `wipe`
 * waits for what it returns, and takes `false` for a failure. Returns the way to stop.
 */
export function onWipe(state: object, fn: () => unknown): () => void {
  return wipes.listen(state, fn)
}

/** Tells all that holds data of the store that it was wiped at `time`. Gives what the add-ons return. */
export function forgetData(state: object, time: number): unknown[] {
  Object.assign(ageOf(state), { wiped: time, since: time })
  forgetOptimistic(storeOf(state))
  forgetCalls(state)
  return wipes.send(state)
}

/**
 * Learns of any wipe that `theirs` tells of, and makes it here if this store's data is older. Returns
 * whether data of that age may be taken in. If `isTaken`, the store's data is from now on as old.
 */
export function catchUpOnWipes(state: object, theirs: Age, isTaken = true): boolean {
  const store = storeOf(state)
  const age = ageOf(store)
  const isFromOldClock = theirs.wiped > now() + CLOCK_SLACK_MS && !informed.has(store)
  witness(theirs.since)
  if (theirs.wiped > age.wiped) {
    if (isFromOldClock && age.wiped) {
      // Ours is the later wipe, whatever the stamps say.
      age.wiped = age.since = now()
    } else if (age.since < theirs.wiped && !isFromOldClock) {
      batch(() => {
        transaction(() => reset(store), 'wipe', origins.wipe)
        forgetData(store, theirs.wiped)
      })
    } else Object.assign(age, { wiped: theirs.wiped, since: Math.max(age.since, theirs.wiped) })
  }
  if (theirs.since < age.wiped) return false
  if (isTaken) {
    age.since = Math.min(age.since, theirs.since)
    informed.add(store)
  }
  return true
}
