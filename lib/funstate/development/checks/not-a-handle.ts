import { isObject } from '../../values/container.js'

/** What `given` is and where its handle is, if it is one of the things that hold a handle. */
export function wayToHandle(given: unknown): string | undefined {
  if (!isObject(given)) return undefined
  const has = (...keys: string[]): boolean => keys.every((key) => key in given)
  if (has('shared', 'prepare', 'create')) {
    return "a store's definition. Pass useStore(definition).state, or definition.shared.state"
  }
  if (has('state', 'actions', 'addons', 'dispose')) return 'a store. Pass store.state'
  if (has('status', 'value', 'refresh', 'ready')) {
    return 'a resource. Pass resource.value, or call useResource(resource)'
  }
}

export function notAHandle(given: unknown): string | undefined {
  const way = wayToHandle(given)
  return way && `funlens: expected a handle, and was given ${way}.`
}
