import AsyncStorage from '@react-native-async-storage/async-storage'
import { effect, type MaybeState } from 'funlens'
import { persist, type Persisted, type PersistOptions } from 'funlens/addons'
import { AppState, Platform } from 'react-native'

/** Keeps state in AsyncStorage, and saves at once when the app leaves the screen. */
export function persistOnDevice<T>(state: MaybeState<T>, options: PersistOptions<T>): Persisted {
  if (Platform.OS === 'web') return persist<T>(state, options)

  const saved = persist<T>(state, { storage: AsyncStorage, ...options })
  effect(() => {
    const listener = AppState.addEventListener('change', async (status) => {
      if (status !== 'active') await saved.flush()
    })
    return () => listener.remove()
  })
  return saved
}
