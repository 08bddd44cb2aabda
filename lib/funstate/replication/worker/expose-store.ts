import type { Addon } from '../../addon-kit/lifetime.js'
import { messageOf } from '../../addon-kit/message-of.js'
import { onCommit, type Readable, type MaybeState } from '../../index.js'
import { cloning, guardValues } from '../wire/guard-values.js'
import { parentEndpoint, type Endpoint } from './endpoint.js'
import { packError } from './errors.js'
import { onMessage, post, type Request } from './messages.js'
import { holdLock } from './worker-exit.js'

/** What `defineStore` returns, whatever its state and actions. */
export interface AnyDefinition {
  readonly name: string
  readonly shared: { readonly state: Readable<unknown>; readonly actions: object }
}

/**
 * Serves the definition's shared instance from this worker, to `connectStore` on the other side.
 *
 * @example
 * exposeStore(searchStore)
 */
export function exposeStore(
  definition: AnyDefinition,
  endpoint: Endpoint = parentEndpoint(),
): Addon {
  const state = definition.shared.state as MaybeState<unknown>
  const actions = new Map(
    Object.entries(definition.shared.actions as Record<string, (...args: unknown[]) => unknown>),
  )
  const stopGuarding = guardValues(state, cloning)
  let release: (() => void) | undefined
  const held = holdLock(endpoint, new Promise((resolve) => (release = resolve)))
  const welcomed = new Set<string>()

  async function welcome(id: string): Promise<void> {
    const lock = await held
    if (welcomed.has(id) || !release) return
    welcomed.add(id)
    post(endpoint, { type: 'welcome', id, state: state.peek(), actions: [...actions.keys()], lock })
  }

  async function call({ id, action, args }: Request & { type: 'call' }): Promise<void> {
    const label = `${definition.name}/${action}`
    try {
      const run = actions.get(action)
      if (!run) throw new TypeError(`funlens: there is no action ${label}.`)
      const value = await run(...args)
      try {
        post(endpoint, { type: 'result', id, value })
      } catch (error) {
        const problem = `funlens: ${label} ran, but its result cannot leave the worker`
        throw new TypeError(`${problem}: ${messageOf(error)}`, { cause: error })
      }
    } catch (error) {
      post(endpoint, { type: 'failure', id, error: packError(error) })
    }
  }

  function answer(request: Request): void {
    if (request.type === 'connect') void welcome(request.id)
    else if (request.type === 'call') void call(request)
  }

  const announce = (): void => post(endpoint, { type: 'exposed' })
  // To another release, any message of ours says that the two do not match.
  const stopAnswering = onMessage(endpoint, answer, announce)
  const stopSending = onCommit(state, ({ label, changes }) => {
    if (welcomed.size) post(endpoint, { type: 'commit', label, changes })
  })
  announce()

  return {
    dispose() {
      if (!release) return
      stopAnswering()
      stopSending()
      stopGuarding()
      post(endpoint, { type: 'withdrawn' })
      release()
      release = undefined
    },
  }
}
