import { defineStore, effect } from 'funlens'
import { useStore, useValue } from 'funlens/react'

/** A store of settings, whose add-on notes in `events` when it runs and when it stops. */
export function settingsStore(onStart = () => {}) {
  const events = []
  const definition = defineStore({
    name: 'settings',
    state: () => ({ user: 'nobody', theme: 'light' }),
    computed: (state) => ({ summary: () => Object.values(state.get()).join('/') }),
    addons: (state) => ({
      lifetime: {
        dispose: effect(() => {
          events.push('start')
          onStart(state)
          return () => events.push('stop')
        }),
      },
    }),
  })
  return { definition, events }
}

export function Summary({ of, log }) {
  const store = useStore(of)
  log?.note(store)
  return <p>{`${useValue(store.computed.summary)};`}</p>
}
