import { createContext, createElement, useContext, type ReactElement, type ReactNode } from 'react'
import type { Readable } from '../../index.js'
import { useReadable } from '../use-readable.js'
import { useInspectedHook } from './development.js'
import { useSelection, type Selection } from './use-selection.js'

export interface SharedHook<Props, T> {
  /** Runs the hook, with its other props as the argument. */
  readonly Provider: (props: Props & { children?: ReactNode }) => ReactElement
  readonly useShared: {
    /** The hook's result. The component renders only for the properties that it has read. */
    (): T
    /** A selection from the result. Objects and arrays compare shallowly. */
    <S>(select: (value: T) => S): S
    /** These properties of the result. */
    <const K extends keyof T>(keys: readonly K[]): Pick<T, K>
  }
}

/**
 * Makes any hook shared state: it runs once, in a provider, for all the components below.
 *
 * @example
 * const { Provider: CartProvider, useShared: useCart } = shareHook(useCartState)
 * const count = useCart((cart) => cart.items.length)
 */
export function shareHook<T, Props extends object | undefined = object>(
  useHook: (props: Props) => T,
): SharedHook<NonNullable<Props>, T> {
  const Context = createContext<Readable<T> | undefined>(undefined)
  const name = `shareHook(${useHook.name})`

  function Provider({ children, ...props }: { children?: ReactNode }): ReactElement {
    const result = useHook(props as Props)
    useInspectedHook?.(useHook, props, result)
    const value = useReadable(result)
    return createElement(Context.Provider, { value }, children)
  }
  Provider.displayName = name

  function useShared(selection?: Selection): unknown {
    const result = useContext(Context)
    if (!result) throw new Error(`funlens: this component needs the Provider of ${name} above it.`)
    return useSelection(result, selection)
  }

  return { Provider, useShared } as SharedHook<NonNullable<Props>, T>
}
