import { createContext, createElement, useContext, useReducer, useState } from 'react'
import type { ReactElement, ReactNode } from 'react'
import { useAfterHotUpdate } from '../development.js'
import { useCommitEffect } from '../environment.js'
import { Host } from './host.js'
import { Instances, type Claim } from './instances.js'
import { isSameArgument } from './same-argument.js'
import { useClaim } from './use-claim.js'
import { NOT_YET, useSelection, type Selection } from './use-selection.js'

/** Each form gives `undefined` until the instance has mounted, and so on a server. */
export interface HookFamily<Argument, T> {
  /** The hook's result. The component renders only for the properties that it has read. */
  (argument: Argument): T | undefined
  /** A selection from the result. Objects and arrays compare shallowly. */
  <S>(argument: Argument, select: (value: T) => S): S | undefined
  /** These properties of the result. */
  <const K extends keyof T>(argument: Argument, keys: readonly K[]): Pick<T, K> | undefined
}

const RootContext = /* @__PURE__ */ createContext<Instances | undefined>(undefined)

/** Arguments in a row that may go by with none committed. React gives up at 25, naming no cause. */
const MAX_TRIES = 10

function unstableArgument(name: string): Error {
  return new Error(
    `funlens: shareHookFamily(${name}) is given another argument in each render. Functions and ` +
      'class instances in it are compared by identity, so make them outside the render.',
  )
}

function useRerender(): () => void {
  return useReducer((renders: number) => renders + 1, 0)[1]
}

/**
 * Where the hooks of `shareHookFamily` run. They see the contexts above it.
 *
 * @example
 * <SharedHooksRoot><App /></SharedHooksRoot>
 */
export function SharedHooksRoot({ children }: { children?: ReactNode }): ReactElement {
  const rerender = useRerender()
  const [instances] = useState(() => new Instances(rerender))
  const hosts = Array.from(instances.all, (instance) =>
    createElement(Host, { key: instance.key, instance }),
  )
  return createElement(RootContext.Provider, { value: instances }, children, hosts)
}

/**
 * Shares a hook with no provider of its own. It runs once for each distinct argument, from when the
 * first component asks for it until the last has gone.
 *
 * @example
 * const useRoom = shareHookFamily((name: string) => useChatConnection(name))
 * const online = useRoom('lobby', (room) => room.members.length)
 */
export function shareHookFamily<T, Argument = void>(
  useHook: (argument: Argument) => T,
): HookFamily<Argument, T> {
  return function useMember(argument: Argument, selection?: Selection): unknown {
    const instances = useContext(RootContext)
    if (!instances) {
      throw new Error(
        `funlens: shareHookFamily(${useHook.name}) needs <SharedHooksRoot> above the component.`,
      )
    }
    const [claim, setClaim] = useState<Claim & { tries: number }>({ useHook, argument, tries: 0 })
    const instance = instances.find(claim)
    if (!isSameArgument(claim.argument, argument)) {
      if (claim.tries === MAX_TRIES && !instance) throw unstableArgument(useHook.name)
      setClaim({ useHook, argument, tries: instance ? 0 : claim.tries + 1 })
    }
    const rerender = useRerender()
    useAfterHotUpdate?.(useHook, () => {
      if (claim.useHook !== useHook) setClaim({ useHook, argument, tries: 0 })
    })

    // Claimed before the browser paints.
    useCommitEffect(() => {
      if (instances.claim(claim) !== instance) rerender()
    }, [instances, claim, instance, rerender])
    useClaim(instances, claim)

    return useSelection(() => (instance ? instance.outcome.readable.get()() : NOT_YET), selection)
  } as HookFamily<Argument, T>
}
