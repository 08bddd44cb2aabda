export async function action() {
  // TODO: fetch the next state.
  const next = await Promise.resolve(__state__.get())
  __state__.set(next)
}
