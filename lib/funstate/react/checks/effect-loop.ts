// A render handle is a new object whenever its value changes. So an effect that depends on one, and
// writes through it after an `await`, runs without end, and too slowly for React to notice. Effects
// cannot be seen from here. What can is a run of changes that no user caused, each made through the
// handle of the render before.
import { useInsertionEffect } from 'react'
import { describe, handleOf, isObject, sameData } from '../../internal.js'
import type { AnyHandle, RenderHandle } from '../render-handle.js'
import type { RenderSubscription } from '../render-subscription.js'

/** The changes in a run before it is reported, if they lead nowhere, and if each has new data. */
const MOST_REPEATS = 4
const MOST_CHANGES = 20
/** Changes that are further apart than this may be polling. */
const POLLING_MS = 1000

/** One commit of a component, and what was done with its handles afterwards. */
interface Turn {
  readonly time: number
  readonly userEvents: number
  /** The values of this commit and of those before it in the run, latest first. */
  readonly values: unknown[]
  readonly repeats: number
  readonly length: number
  /** The commit's effects are running, or have only just run. */
  isInEffects: boolean
  /** Whether the first handle to be used was this commit's, and not an older one. */
  usesLatest?: boolean
  /** The handle whose `set` an effect took. */
  setInEffect?: RenderHandle
}

const turns = /* @__PURE__ */ new WeakMap<RenderSubscription, Turn>()
const reported = /* @__PURE__ */ new WeakSet<RenderSubscription>()
let userEvents = 0

function countUserEvent(): void {
  userEvents++
}

/** `handle`, which stands for `own` if it is on a part, is being focused or written. */
export function noteUse(handle: RenderHandle, own: AnyHandle | undefined): void {
  const turn = turns.get(handle.subscription)
  if (!turn) return
  turn.usesLatest ??= Object.is(handle.value, (own ?? handle.subscription).peek())
}

/** `handle` is asked for its `set`. */
export function noteSet(handle: RenderHandle): void {
  const turn = turns.get(handle.subscription)
  if (turn?.isInEffects) turn.setInEffect = handle
}

function nextTurn(last: Turn | undefined, value: unknown): Turn {
  const time = Date.now()
  const fresh = { time, userEvents, values: [value], repeats: 0, length: 0, isInEffects: true }
  if (!last?.usesLatest || last.userEvents !== userEvents || !isObject(value)) return fresh
  const { setInEffect } = last
  if (!setInEffect && time - last.time >= POLLING_MS) return fresh
  // A flag that is raised and lowered brings the old data back every second change.
  const isRepeat = last.values.some((old) => sameData(old, value))
  const isRefetch = setInEffect && isObject(handleOf(setInEffect).peek())
  return {
    ...fresh,
    values: [value, ...last.values.slice(0, 2)],
    repeats: isRepeat ? last.repeats + Number(bringsCopy(last.values[0], value)) : 0,
    length: isRefetch ? last.length + 1 : 0,
  }
}

/** Whether some object was replaced by an equal one, as by a refetch and unlike by a blinking flag. */
function bringsCopy(before: unknown, after: unknown, depth = 0): boolean {
  if (before === after || !isObject(before) || !isObject(after) || depth > 8) return false
  const parts = before as Record<string, unknown>
  return (
    sameData(before, after) ||
    Object.entries(after).some(([key, part]) => bringsCopy(parts[key], part, depth + 1))
  )
}

function didCommit(subscription: RenderSubscription, handle: RenderHandle): void {
  if (reported.has(subscription)) return
  for (const type of ['click', 'keydown', 'input', 'change', 'submit', 'pointerdown']) {
    globalThis.addEventListener?.(type, countUserEvent, true)
  }
  const turn = nextTurn(turns.get(subscription), handle.value)
  turns.set(subscription, turn)
  void Promise.resolve().then(() => (turn.isInEffects = false))
  if (turn.repeats < MOST_REPEATS && turn.length < MOST_CHANGES) return
  reported.add(subscription)
  turns.delete(subscription)
  console.warn(
    `funlens: an effect seems to write to ${describe(handleOf(handle))} without end. A handle from ` +
      'useFunState, For or Show is a new object after each change, so an effect that depends on it ' +
      "runs again. Depend on its set or mod, which stay the same: const { set } = state.prop('user').",
  )
}

export function useLoopCheck(
  subscription: RenderSubscription,
  handle: RenderHandle | undefined,
): void {
  useInsertionEffect(() => void (handle && didCommit(subscription, handle)), [subscription, handle])
}
