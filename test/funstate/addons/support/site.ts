import { defineStore, type FunState } from 'funlens'
import { persist, syncTabs, undoable, validate, type PersistOptions } from 'funlens/addons'
import { vi } from 'vitest'
import type { Browser } from './browser.js'

export const defaults = () => ({
  title: '',
  count: 0,
  lines: [] as string[],
  rows: [] as { id: number; text: string }[],
})

export type App = ReturnType<typeof defaults>
type Part = (state: FunState<App>) => unknown

export interface TabOptions extends Partial<Omit<PersistOptions<App>, 'storage'>> {
  storage?: 'local' | 'session' | 'async' | 'none'
  session?: Record<string, string>
  tabs?: boolean
  initial?: object
  storedPart?: Part
  syncedPart?: Part
  isValid?: (state: App) => boolean
}

/** A page of `browser` with a store that has undo, and `persist` or `syncTabs` or both. */
export function openTab(browser: Browser, options: TabOptions = {}) {
  const { storage = 'local', session, tabs, initial, storedPart, syncedPart, isValid } = options
  const page = browser.open(session)
  const onError = vi.fn()
  const none = { dispose() {} }
  const definition = defineStore({
    name: 'app',
    state: () => ({ ...defaults(), ...initial }),
    addons: (state) => ({
      history: undoable(state),
      check: isValid ? validate(state, isValid) : none,
      saved:
        storage === 'none'
          ? (none as never)
          : persist((storedPart?.(state) ?? state) as typeof state, {
              key: 'app',
              onError,
              ...options,
              storage: storage === 'async' ? page.asyncStorage : storage,
            }),
      tabs: tabs ? syncTabs((syncedPart?.(state) ?? state) as never, 'app', { onError }) : none,
    }),
  })
  const { store, start } = page.run(() => definition.prepare())
  const stop = page.run(start)
  const { state, addons } = store
  return {
    ...addons,
    page,
    state,
    onError,
    start: () => page.run(start),
    stop: () => page.run(stop),
    flush: () => page.run(addons.saved.flush),
    /** Runs `write` as this page's own code. */
    write: <T>(write: (state: FunState<App>) => T) => page.run(() => write(state)),
    add: (line: string) => page.run(() => state.prop('lines').mod((lines) => [...lines, line])),
    lines: () => state.get().lines,
  }
}
