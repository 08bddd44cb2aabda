import {
  createContext,
  createElement,
  useContext,
  useEffect,
  useMemo,
  useRef,
  useState,
} from 'react'
import type { ReactElement, ReactNode } from 'react'
import { merge, shallowEqual } from '../index.js'
import type { FunState, InitialState, Readable, StoreDefinition } from '../index.js'
import { hotStores, type Hint } from '../internal.js'
import { checkDefinition, warnOfSharedWrites } from './development.js'
import { useKeptStore } from './kept-stores.js'
import { isServer, useCommitEffect } from './environment.js'

interface AnyStore {
  readonly state: Readable<unknown>
}

/** The providers above a component, nearest first. */
interface Provided {
  readonly definition: object
  readonly store: AnyStore
  readonly outer: Provided | undefined
}

const StoresContext = /* @__PURE__ */ createContext<Provided | undefined>(undefined)

export interface StoreProviderProps<S, Instance> {
  store: StoreDefinition<S, Instance>
  /** Laid over the default state when the provider mounts. Later values are ignored. */
  initial?: NoInfer<InitialState<S>>
  /** Properties of the state that follow props: each is written again when its value changes. */
  sync?: NoInfer<S extends Iterable<unknown> ? never : S extends object ? Partial<S> : never>
  children?: ReactNode
}

type Fields = Record<string, unknown>

/** As in `initial`, a field that is `undefined` counts as not given. */
function changedFields(fields: Fields = {}, previous?: Fields): [string, unknown][] {
  return Object.entries(fields).filter(
    ([key, value]) => value !== undefined && !shallowEqual(value, previous?.[key]),
  )
}

/** Writes the fields that differ from the last render's, so that the store's own edits stand. */
function useSync({ state }: AnyStore, fields: Fields | undefined): void {
  const written = useRef(fields)
  useCommitEffect(() => {
    const changed = changedFields(fields, written.current)
    written.current = fields
    if (changed.length) merge(state as FunState<Fields>, Object.fromEntries(changed))
  }, [state, fields])
}

/**
 * Gives the components below it their own instance of a store, which runs while it is mounted.
 *
 * @example
 * <StoreProvider store={todosStore} initial={{ items }}><App /></StoreProvider>
 */
export function StoreProvider<S, Instance extends AnyStore>({
  store: definition,
  initial,
  sync,
  children,
}: StoreProviderProps<S, Instance>): ReactElement {
  checkDefinition?.(definition, '<StoreProvider store>')
  const prepare = (): ReturnType<typeof definition.prepare> & { definition: object } => ({
    definition,
    ...definition.prepare(
      sync
        ? ({ ...initial, ...Object.fromEntries(changedFields(sync)) } as InitialState<S>)
        : initial,
    ),
  })
  const [prepared, setPrepared] = useState(prepare)
  if (prepared.definition !== definition) {
    setPrepared(hotStores?.succeed(prepared, definition, prepare) ?? prepare())
  }
  useKeptStore?.(prepared, setPrepared)
  const { store, start } = prepared

  // The store starts before the children's effects, which may write. It stops only with the passive
  // effects, because React also ends layout effects while a Suspense fallback shows.
  useCommitEffect(() => void start(), [start])
  useEffect(start, [start])
  useSync(store, sync)

  const outer = useContext(StoresContext)
  const value = useMemo(() => ({ definition, store, outer }), [definition, store, outer])
  return createElement(StoresContext.Provider, { value }, children)
}

/**
 * The instance of the nearest `StoreProvider` for this store, or else the shared one. It does not
 * subscribe: read the state with `useValue`.
 *
 * @example
 * const { state, actions } = useStore(todosStore)
 */
export function useStore<S, Instance extends AnyStore>(
  definition:
    | StoreDefinition<S, Instance>
    | Hint<'pass what defineStore() returned. To read a handle, call useValue(handle)'>,
): Instance {
  const wanted = definition as StoreDefinition<S, Instance>
  checkDefinition?.(wanted, 'useStore()')
  for (let provided = useContext(StoresContext); provided; provided = provided.outer) {
    // A hot update may reach a component before it reaches the provider.
    if (provided.definition === wanted || hotStores?.isSameStore(provided.definition, wanted))
      return provided.store as Instance
  }
  const { shared } = wanted
  if (isServer) warnOfSharedWrites?.(wanted.name, shared.state)
  return shared
}
