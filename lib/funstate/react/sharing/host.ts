import { createElement, PureComponent, Suspense, type ReactNode } from 'react'
import { useCommitEffect } from '../environment.js'
import { useInspectedHook } from './development.js'
import type { Instance } from './instances.js'

interface HostProps {
  instance: Instance
}

function Runner({ instance: { useHook, argument, outcome } }: HostProps): null {
  const value = useHook(argument as never)
  useInspectedHook?.(useHook, argument, value)
  useCommitEffect(() => outcome.put(() => value), [outcome, value])
  return null
}

/**
 * Runs one instance. The root is no place to suspend or fail, so a hook that suspends keeps its
 * users waiting, and the error of one that throws is thrown by them.
 */
export class Host extends PureComponent<HostProps, { failed: boolean }> {
  override state = { failed: false }

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true }
  }

  override componentDidCatch(error: unknown): void {
    this.props.instance.outcome.put(() => {
      throw error
    })
  }

  override render(): ReactNode {
    return this.state.failed
      ? null
      : createElement(Suspense, null, createElement(Runner, this.props))
  }
}
