export function action() {
  // TODO: return the next state.
  __state__.mod((current) => current)
}
