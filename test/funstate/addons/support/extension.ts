import { vi } from 'vitest'

/**
 * Stands in for the Redux DevTools extension, after its API docs (Methods.md, Arguments.md). As in
 * the real one, states pass through JSON, and a jump or rollback comes with the state as text.
 */
export function installExtension() {
  const viaJson = (value: unknown) => JSON.parse(JSON.stringify(value))
  const tell = (payload: object, state?: string) =>
    monitor.listeners.forEach((listener) => listener({ type: 'DISPATCH', payload, state }))

  const monitor = {
    options: undefined,
    instances: 0,
    actions: [],
    states: [],
    errors: [],
    listeners: [],
    dispatch: (type: string, index?: number) =>
      tell({ type }, JSON.stringify(monitor.states[index])),
    pause: (status: boolean) => tell({ type: 'PAUSE_RECORDING', status }),
    import: (file: string) => tell({ type: 'IMPORT_STATE', nextLiftedState: JSON.parse(file) }),
    export: () =>
      JSON.stringify({
        computedStates: monitor.states.map((state) => ({ state })),
        currentStateIndex: monitor.states.length - 1,
      }),
  }

  const connection = {
    init(state) {
      Object.assign(monitor, { actions: [{ type: '@@INIT' }], states: [viaJson(state)] })
    },
    send(action, state) {
      if (!action) return void (monitor.states = state.computedStates.map((entry) => entry.state))
      monitor.actions = [...monitor.actions, viaJson(action)].slice(-monitor.options.maxAge)
      monitor.states = [...monitor.states, viaJson(state)].slice(-monitor.options.maxAge)
    },
    subscribe: (listener) => {
      monitor.listeners.push(listener)
      return () => monitor.listeners.splice(monitor.listeners.indexOf(listener), 1)
    },
    error: (message) => monitor.errors.push(message),
  }

  vi.stubGlobal('__REDUX_DEVTOOLS_EXTENSION__', {
    connect: (options) => ((monitor.options = options), monitor.instances++, connection),
  })
  return monitor
}
