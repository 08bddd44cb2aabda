import { inspection } from '../development/inspection.js'
import { freeze, warnOfGetter } from '../development/switches.js'
import { computed } from '../graph/derived.js'
import { deferEffects, effect, type Effect } from '../graph/effect.js'
import { batch, report } from '../graph/scheduler.js'
import { handleOf } from '../graph/unwrap.js'
import { outsideTransaction } from '../transactions/transaction.js'
import { funState } from '../tree/path-node.js'
import type { FunState, Readable } from '../types/handles.js'
import { isPlain } from '../values/container.js'
import { action, type Action, type AnyFunction } from './action.js'
import { cancelCalls } from './calls.js'
import { hotStores } from './hot/hot-stores.js'
import { liveSharedStores } from './leftovers.js'

type None = Record<never, never>
/** Each is a function to compute, or a `Readable` that is there already, such as a live list. */
type Getters = Record<string, (() => unknown) | { peek(): unknown; subscribe: unknown }>
type Functions = Record<string, AnyFunction>
type Addons = Record<string, { dispose(): void }>

type Computeds<C extends Getters> = {
  readonly [K in keyof C]: C[K] extends () => infer T ? Readable<T> : C[K]
}

export interface StoreOptions<
  S,
  C extends Getters,
  A extends Record<keyof A, AnyFunction>,
  D extends Addons,
> {
  /** Begins the label of each action, as in `todos/add`. */
  name: string
  /** Makes the initial state, afresh for each instance. */
  state: () => S
  computed?: (state: FunState<S>) => C
  actions?: (state: FunState<S>, computed: Computeds<C>) => A
  addons?: (state: FunState<S>) => D | void
}

/** One instance of a store. */
export interface Store<
  S,
  C extends Getters = None,
  A extends Record<keyof A, AnyFunction> = None,
  D = None,
> {
  readonly state: FunState<S>
  readonly computed: Computeds<C>
  readonly actions: { readonly [K in keyof A]: Action<A[K]> }
  readonly addons: D
  /** Cancels the calls that can be, disposes of the add-ons, and stops the effects that were made with the store. */
  readonly dispose: () => void
}

/** An object's properties may be given in part. Any other state is given whole. */
export type InitialState<S> = S extends readonly unknown[] | ReadonlyMap<unknown, unknown>
  ? S
  : Partial<S>

export interface StoreDefinition<S, Instance> {
  readonly name: string
  /** A new instance. `initial` is laid over the default state. */
  create(initial?: InitialState<S>): Instance
  /**
   * Makes an instance in which nothing runs until `start()`: not its effects, nor the add-ons' work
   * outside the store. `start` returns the way to stop them, and can be called again after that.
   */
  prepare(initial?: InitialState<S>): { readonly store: Instance; readonly start: () => () => void }
  /** One instance for the whole app, made on first use. On a server, all requests would share it. */
  readonly shared: Instance
}

function mapValues<T, U>(
  source: Record<string, T>,
  fn: (value: T, key: string) => U,
): Record<string, U> {
  return Object.fromEntries(Object.entries(source).map(([key, value]) => [key, fn(value, key)]))
}

/** Runs every step, last first, even if some throw. */
function unwind(steps: (() => void)[]): void {
  batch(() => {
    for (const step of steps.reverse()) {
      try {
        step()
      } catch (error) {
        report(error)
      }
    }
  })
}

function overlay(defaults: unknown, initial: unknown): unknown {
  if (!isPlain(defaults) || !isPlain(initial)) return initial === undefined ? defaults : initial
  freeze?.(defaults)
  warnOfGetter?.(defaults)
  const given = Object.entries(initial).filter(([, value]) => value !== undefined)
  return { ...defaults, ...Object.fromEntries(given) }
}

/**
 * Describes a store, of which there can be any number of instances.
 *
 * @example
 * const counterStore = defineStore({
 *   name: 'counter',
 *   state: () => ({ count: 0 }),
 *   actions: (state) => ({ add: (step: number) => state.prop('count').mod((n) => n + step) }),
 * })
 * counterStore.shared.actions.add(1)
 */
export function defineStore<
  S,
  C extends Getters = None,
  A extends Record<keyof A, AnyFunction> = None,
  D extends Addons = None,
>(options: StoreOptions<S, C, A, D>): StoreDefinition<S, Store<S, C, A, D>> {
  type Instance = Store<S, C, A, D>
  let shared: Instance | undefined

  function build(initial: unknown, effects: Effect[]): Instance {
    const state = funState(overlay(options.state(), initial) as S)
    hotStores?.restore(options.name, state as FunState<unknown>)
    if (inspection) {
      effect(() =>
        inspection!.addRunning(state, { kind: 'store', name: options.name, instance: store }),
      )
    }
    const computeds = mapValues(options.computed?.(state) ?? {}, (member: Getters[string]) =>
      typeof member === 'function' ? computed(member) : handleOf(member),
    ) as Computeds<C>
    const actions: Functions = {}
    const bodies: Functions = options.actions?.(state, computeds) ?? {}
    Object.assign(
      actions,
      mapValues(bodies, (fn, key) => action(state, fn, `${options.name}/${key}`, actions)),
    )
    const addons = options.addons?.(state) ?? ({} as D)
    const disposables = [
      ...effects,
      ...Object.values(addons),
      { dispose: () => cancelCalls(state) },
    ]
    const store: Instance = {
      state,
      computed: computeds,
      actions: actions as Instance['actions'],
      addons,
      dispose() {
        if (shared === store) shared = undefined
        liveSharedStores?.delete(store.dispose)
        unwind(disposables.splice(0).map((disposable) => () => disposable.dispose()))
      },
    }
    return store
  }

  const prepare: StoreDefinition<S, Instance>['prepare'] = (initial) => {
    const effects: Effect[] = []
    const store = outsideTransaction(() => deferEffects(effects, () => build(initial, effects)))
    const stop = (): void => unwind(effects.map((effect) => () => effect.stop()))
    const start = (): (() => void) => {
      try {
        // `shared` is made by its first use, which a transaction that then fails must not undo.
        outsideTransaction(() => effects.forEach((effect) => effect.start()))
      } catch (error) {
        stop()
        throw error
      }
      return stop
    }
    return { store, start }
  }

  const definition: StoreDefinition<S, Instance> = {
    name: options.name,
    prepare,
    create(initial) {
      const { store, start } = prepare(initial)
      start()
      return store
    },
    get shared() {
      if (shared) return shared
      const { store, start } = prepare()
      // Set first, because an effect may ask for it as it starts.
      shared = store
      liveSharedStores?.add(store.dispose)
      start()
      return store
    },
  }
  return hotStores?.reloadable(definition) ?? definition
}
