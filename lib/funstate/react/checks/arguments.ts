// Errors for a hook or component that is given the wrong kind of thing. They name what it was given.
import { handleOf, isObject, wayToHandle } from '../../internal.js'
import { isHandle } from '../is-handle.js'

type Fields = Record<string, unknown>

export function expectHandle(source: unknown, place: string): void {
  // `handleOf` throws for a handle of another copy of funlens, whose changes would render nothing.
  if (isHandle(source)) return void handleOf(source)
  const kind = source === null ? 'null' : `a value of type ${typeof source}`
  throw new TypeError(
    `funlens: ${place} takes a handle, such as store.state.prop('todos'), ` +
      `and was given ${wayToHandle(source) ?? kind}.`,
  )
}

export function expectSource(source: unknown, place: string): void {
  if (typeof source !== 'function') expectHandle(source, place)
}

/** A binding only calls `get` and `set`, so anything that has them will do. */
export function expectBindable(given: unknown, place: string): void {
  if (typeof (given as Fields | undefined)?.set !== 'function') expectHandle(given, place)
}

export function expectDefinition(given: unknown, place: string): void {
  if (typeof (given as Fields | undefined)?.prepare === 'function') return
  if (isObject(given) && 'shared' in given) return
  const mend = isHandle(given)
    ? 'To read a handle, call useValue(handle).'
    : 'An instance, such as definition.shared, is used as it is.'
  throw new TypeError(`funlens: ${place} takes what defineStore() returned. ${mend}`)
}

export function expectResource(given: unknown): void {
  if (isHandle((given as Fields | undefined)?.status)) return
  throw new TypeError(
    'funlens: useResource() takes what resource(load) returned. Make that outside the component. ' +
      'To read a handle, call useValue(handle).',
  )
}

/** Any value can be a component's state, so these only warn. */
export function warnOfOddInitial(initial: unknown): void {
  if (isHandle(initial)) {
    console.warn(
      'funlens: a handle was made the value of a new store. To follow it, call useFunState(handle); ' +
        'to start from its value, pass handle.get().',
    )
  } else if (wayToHandle(initial)) {
    console.warn(
      `funlens: useFunState() or useLocalState() made a new store whose value is ${wayToHandle(initial)}.`,
    )
  }
}
