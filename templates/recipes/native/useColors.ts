import { useSyncExternalStore } from 'react'
import { Appearance } from 'react-native'

const light = {
  page: '#ffffff',
  panel: '#f1f2f5',
  card: '#ffffff',
  border: '#d3d6dd',
  text: '#16181d',
  quiet: '#5b6170',
  accent: '#2563eb',
  danger: '#c81e1e',
}

const dark: typeof light = {
  page: '#000000',
  panel: '#17181c',
  card: '#26282e',
  border: '#41444d',
  text: '#f3f4f6',
  quiet: '#a6abb8',
  accent: '#7cb0ff',
  danger: '#ff8a8a',
}

function subscribe(onChange: () => void) {
  const listener = Appearance.addChangeListener(onChange)
  return () => listener.remove()
}

const current = () => (Appearance.getColorScheme() === 'dark' ? dark : light)

/** Follows the system's light or dark. Unlike `useColorScheme`, it hydrates a static web page right. */
export function useColors() {
  return useSyncExternalStore(subscribe, current, () => light)
}
