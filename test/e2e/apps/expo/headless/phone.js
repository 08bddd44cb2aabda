// Stands in for the native side, for both react-native and AsyncStorage.
const listeners = new Set()
const stored = new Map()

export const Platform = { OS: 'android' }
export const AppState = {
  addEventListener(_name, listener) {
    listeners.add(listener)
    return { remove: () => listeners.delete(listener) }
  },
}
export const leaveScreen = () => Promise.all([...listeners].map((listen) => listen('background')))

export default {
  getItem: async (key) => stored.get(key) ?? null,
  setItem: async (key, text) => void stored.set(key, text),
  removeItem: async (key) => void stored.delete(key),
}
