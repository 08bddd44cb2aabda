// Tells when a dev server runs a module again. `import.meta.hot` would say so, but only inside the
// app's own module, and Jest and Hermes cannot parse it. So the call stack is asked. Where it shows
// nothing known, the answer is no, and the module's values simply begin afresh.
import { mayBeDevelopment } from '../../development/node-env.js'

/** The functions in which webpack, Turbopack and Metro run an update. */
const APPLYING = /\b(internalApply|applyInternal|metroHotUpdateModule)\b/

/** Vite loads an edited module under its address with a new time added. */
const TIMED_ADDRESS = /(https?:\/\/[^\s?]+)\?(?:[^\s:]*&)?t=\d+/g

/** `undefined` for a name that two values have had at once, since an update could be for either. */
const latest = /* @__PURE__ */ new Map<string, { value: unknown; stack: string } | undefined>()

function wholeStack(): string {
  const limit = Error.stackTraceLimit
  // A hardened host has frozen `Error`, where an assignment would throw.
  Reflect.set(Error, 'stackTraceLimit', Infinity)
  const { stack = '' } = new Error()
  Reflect.set(Error, 'stackTraceLimit', limit)
  return stack
}

function isUpdate(stack: string, earlier: string): boolean {
  return (
    APPLYING.test(stack) ||
    [...stack.matchAll(TIMED_ADDRESS)].some(
      ([address, file]) => earlier.includes(file!) && !earlier.includes(address),
    )
  )
}

/** Notes `value` under `name`. If a hot update is making it, gives the value that it replaces. */
function replace<T>(name: string, value: T): T | undefined {
  if (typeof window === 'undefined') return undefined
  const stack = wholeStack()
  const earlier = latest.get(name)
  const isReplacing = earlier && isUpdate(stack, earlier.stack)
  latest.set(name, isReplacing || !latest.has(name) ? { value, stack } : undefined)
  return isReplacing ? (earlier.value as T) : undefined
}

export const replacedByHotUpdate =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? replace : undefined
