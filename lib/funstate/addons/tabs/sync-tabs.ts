import { onCommit, type Commit, type MaybeState } from '../../index.js'
import { whileRunning, type Addon } from '../lifetime.js'
import { messageOf } from '../message-of.js'
import { origins } from '../origins.js'
import { loadsEnded } from '../pending-loads.js'
import { storedHandles } from '../stored-handles.js'
import { cloning, guardValues } from '../wire/guard-values.js'
import { pack, unpack } from './messages.js'
import { Replica } from './replica.js'

export interface SyncTabsOptions {
  /**
   * The version of your data. Tabs with different ones report and ignore each other. By default it
   * is that of a `persist` on the same handle, or else 0.
   */
  version?: number
  /** Told of each message that is ignored, and each change that is refused. `console.error` by default. */
  onError?: (error: Error) => void
}

/** False on a server, where a channel would join the stores of all its users. */
function hasTabs(): boolean {
  const isClient = 'document' in globalThis || 'importScripts' in globalThis
  return isClient && 'BroadcastChannel' in globalThis
}

/**
 * Keeps `state` the same in every tab that uses this name. Where two write one path, the later wins.
 *
 * @example
 * syncTabs(app.prop('cart'), 'cart')
 */
export function syncTabs<T>(
  state: MaybeState<T>,
  nameOrChannel: string | BroadcastChannel,
  { version, onError = console.error }: SyncTabsOptions = {},
): Addon {
  const isNamed = typeof nameOrChannel === 'string'
  if (!isNamed && typeof nameOrChannel?.postMessage !== 'function') {
    throw new TypeError("funlens: syncTabs() needs a name, as in syncTabs(state, 'todos').")
  }
  if (isNamed && !hasTabs()) return { dispose() {} }
  const shared = state as MaybeState<unknown>
  const where = `funlens: syncTabs("${isNamed ? nameOrChannel : nameOrChannel.name}")`
  let replica: Replica | undefined
  /** This tab's commits while it has not joined. They are made again on what the others have. */
  const early: Commit[] = []

  const stopGuarding = guardValues(shared, cloning)
  const stopListening = onCommit(shared, (commit) => {
    const unsent: string[] = [origins.load, origins.remote, origins.devtools]
    if (replica) replica.hear(commit)
    else if (!unsent.includes(commit.origin)) early.push(commit)
  })

  const dataVersion = (): number => version ?? storedHandles.get(state)?.version ?? 0

  function receive({ data }: MessageEvent): void {
    const message = unpack(data, dataVersion())
    if (typeof message === 'string')
      onError(new Error(`${where} ignored a message that ${message}.`))
    else replica?.receive(message)
  }

  /** Each time it joins as a new tab would, because it cannot tell what it has missed. */
  function join(): () => void {
    const channel = isNamed ? new BroadcastChannel(`funlens/state:${nameOrChannel}`) : nameOrChannel
    replica = new Replica(shared, early.splice(0), {
      post: (message) => channel.postMessage(pack(message, dataVersion())),
      onRefused: (cause) =>
        onError(new Error(`${where} refused a change: ${messageOf(cause)}`, { cause })),
    })
    channel.addEventListener('message', receive)
    return () => {
      replica?.leave()
      replica = undefined
      channel.removeEventListener('message', receive)
      if (isNamed) channel.close()
    }
  }

  const stop = whileRunning(() => {
    let isRunning = true
    let leave: (() => void) | undefined
    void loadsEnded()
      .then(() => storedHandles.get(state)?.whenRead())
      .then(() => isRunning && (leave = join()))
    return () => {
      isRunning = false
      leave?.()
    }
  })

  return {
    dispose() {
      stop()
      stopListening()
      stopGuarding()
    },
  }
}
