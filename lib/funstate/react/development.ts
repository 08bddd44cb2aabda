// What only a development build does. Each export is chosen once, so that a bundler drops the rest.
import { useEffect } from 'react'
import { initialValue, type Readable } from '../index.js'
import { mayBeDevelopment } from '../internal.js'
import {
  expectBindable,
  expectDefinition,
  expectHandle,
  expectResource,
  expectSource,
  warnOfOddInitial,
} from './checks/arguments.js'
import { warnIfFieldStands } from './checks/bound-field.js'
import { noteSet, noteUse, useLoopCheck } from './checks/effect-loop.js'
import { useLastingStore } from './checks/store-in-render.js'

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
export const checkBinding =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? expectBindable : undefined
export const checkDefinition =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? expectDefinition : undefined
export const checkResource =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? expectResource : undefined
export const checkInitial =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? warnOfOddInitial : undefined
export const checkField =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? warnIfFieldStands : undefined
export const noteSetTaken =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? noteSet : undefined
export const noteHandleUse =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? noteUse : undefined
export const useEffectLoopCheck =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? useLoopCheck : undefined
export const useStoreCheck =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? useLastingStore : undefined
