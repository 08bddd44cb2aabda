// Which form a handle belongs to. A handle has one form at a time: the one that was made or used last.
import { cell } from '../graph/cell.js'
import { untracked } from '../graph/source.js'
import { isObject, ownKeys } from '../values/container.js'
import type { FormCore } from './form-core.js'
import type { Step } from './handle-path.js'

const owners = /* @__PURE__ */ new WeakMap<Step, FormCore>()
const takeovers = /* @__PURE__ */ cell({})

/** Makes `form` the owner of its handles. This is safe during a render, since it tells nobody. */
export function claim(form: FormCore): void {
  const { root, top } = form
  owners.set(root, form).set(top, form)
  if (top === root) return
  // Two forms may each have picked some properties of one object.
  const values = untracked(() => root.peek())
  if (isObject(values)) for (const key of ownKeys(values)) owners.set(top.child(key), form)
}

/** Claims the handles, and has the fields on the screen look again for their form. */
export function takeOver(form: FormCore): void {
  claim(form)
  takeovers.put({})
}

/** The closest form at or around a handle. Tracked. */
export function ownerOf(handle: Step | undefined): FormCore | undefined {
  takeovers.readable.get()
  while (handle && !owners.has(handle)) handle = handle.parent
  return handle && owners.get(handle)
}
