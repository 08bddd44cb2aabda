import { useState } from 'react'
import { funState, type FunState } from '../index.js'
import { checkInitial } from './development.js'

/** A store with this state. As with `useState`, a function is called to make the state. */
export function storeOf<T>(initial: T | (() => T)): FunState<T> {
  checkInitial?.(initial)
  return funState(typeof initial === 'function' ? (initial as () => T)() : initial)
}

/**
 * A store that lives as long as the component, and does not render it when it changes.
 *
 * @example
 * const form = useLocalState({ name: '', email: '' })
 */
export function useLocalState<T>(initial: T | (() => T)): FunState<T> {
  return useState(() => storeOf(initial))[0]
}
