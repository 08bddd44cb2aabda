/**
 * Calls `onChange` when a native app leaves the foreground or comes back. Returns the way to stop.
 * There is no such app here: Metro puts `app-state.native.js` in this file's place, as the
 * `react-native` field of package.json tells it to.
 */
export function watchAppState(_onChange: (isActive: boolean) => void): () => void {
  return () => {}
}
