// What only a development build does. Each export is chosen once, so that a bundler drops the rest.
import { useEffect } from 'react'
import { initialValue, type Readable } from '../index.js'
import { mayBeDevelopment } from '../node-env.js'
import { handleOf } from '../unwrap.js'
import { isHandle } from './is-handle.js'

function expectHandle(source: unknown, place: string): void {
  // It throws for a handle of another copy of funlens, whose changes would render nothing.
  if (isHandle(source)) return void handleOf(source)
  throw new TypeError(
    `funlens: ${place} takes a handle, such as store.state.prop('todos'), ` +
      `and was given ${source === null ? 'null' : `a value of type ${typeof source}`}.`,
  )
}

function expectSource(source: unknown, place: string): void {
  if (typeof source !== 'function') expectHandle(source, place)
}

const watched = /* @__PURE__ */ new WeakSet<object>()

/** Warns once if a shared store that a server renders has been written to, or is later. */
function watchShared(name: string, state: Readable<unknown>): void {
  if (watched.has(state)) return
  watched.add(state)
  const done = new AbortController()
  const check = (value: unknown): void => {
    if (Object.is(value, initialValue(state))) return
    done.abort()
    console.warn(
      `funlens: the shared instance of the store "${name}" was written to on a server, where ` +
        'every request has the same one. Give each its own with <StoreProvider store initial>.',
    )
  }
  state.subscribe(check, { signal: done.signal, immediate: true })
}

/** Fast Refresh keeps a component's state, so what that holds of the old `code` must be replaced. */
function useOnNewCode(code: unknown, replace: () => void): void {
  // eslint-disable-next-line react-hooks/exhaustive-deps
  useEffect(replace, [code])
}

export const useAfterHotUpdate =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? useOnNewCode : undefined
export const checkHandle =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? expectHandle : undefined
export const checkSource =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? expectSource : undefined
export const warnOfSharedWrites =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? watchShared : undefined
