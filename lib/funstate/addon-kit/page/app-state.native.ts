// @ts-expect-error React Native is not installed here, and only Metro loads this file.
import { AppState } from 'react-native'

interface AppStateEvents {
  addEventListener(type: 'change', listener: (state: string) => void): { remove(): void }
}

/** `inactive` counts as gone: from iOS's app switcher, an app can be closed with no further event. */
export function watchAppState(onChange: (isActive: boolean) => void): () => void {
  const subscription = (AppState as AppStateEvents).addEventListener('change', (state) =>
    onChange(state === 'active'),
  )
  return () => subscription.remove()
}
