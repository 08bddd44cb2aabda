'use client'
import { Inspector } from 'funlens/inspector'
import { SharedHooksRoot, StoreProvider, useStore, useValue } from 'funlens/react'
import { i18n, useTranslator } from '../i18n'
import { providedStore, savedStore, sharedStore } from './counters'
import { revision } from './revision'
import { useGreeting } from './useGreeting'

function Counter({ store }: { store: typeof sharedStore }) {
  const { state, actions } = useStore(store)
  return (
    <button id={store.name} onClick={actions.click}>
      {JSON.stringify(useValue(state))}
    </button>
  )
}

function Texts() {
  const { t } = useTranslator()
  return (
    <>
      <button id="title" onClick={() => i18n.setLocale('de')}>
        {t('title')}
      </button>
      <p id="greeting">{useGreeting('Ada')}</p>
    </>
  )
}

export default function Page() {
  return (
    <SharedHooksRoot>
      <StoreProvider store={providedStore}>
        <Counter store={sharedStore} />
        <Counter store={providedStore} />
        <Counter store={savedStore} />
        <Texts />
        <p id="revision">{revision}</p>
      </StoreProvider>
      <Inspector />
    </SharedHooksRoot>
  )
}
