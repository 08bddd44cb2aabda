import { ageOf, catchUpOnWipes, onWipe } from '../../addon-kit/data-age.js'
import { pathText } from '../../addon-kit/data/path-text.js'
import { whileRunning, type Addon } from '../../addon-kit/lifetime.js'
import { messageOf } from '../../addon-kit/message-of.js'
import { hasChannels, openChannel, type PageChannel } from '../../addon-kit/page/page-channel.js'
import { watchPage } from '../../addon-kit/page/page.js'
import { onCommit, type MaybeState } from '../../index.js'
import { cloning, guardValues } from '../wire/guard-values.js'
import { ageIn, pack, unpack } from './messages.js'
import { Replica } from './replica.js'
import { linkStoredParts } from './stored-links.js'

export interface SyncTabsOptions {
  /**
   * The version of your data. Tabs with different ones report and ignore each other. By default it
   * is that of the `persist` that stores it, or else 0.
   */
  version?: number
  /**
   * Told of each message that is ignored, each change that is refused, and each value that a merge
   * drops. `console.error` by default.
   */
  onError?: (error: Error) => void
}

/** A channel that the app has made is the app's to close. */
function borrow(channel: BroadcastChannel, onMessage: (event: MessageEvent) => void): PageChannel {
  channel.addEventListener('message', onMessage)
  return {
    post: (message) => channel.postMessage(message),
    close: () => channel.removeEventListener('message', onMessage),
  }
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
  if (isNamed && !hasChannels()) return { dispose() {} }
  const shared = state as MaybeState<unknown>
  const name = isNamed ? nameOrChannel : String(nameOrChannel.name)
  const report = (problem: string, cause?: unknown): void =>
    onError(
      new Error(`funlens: syncTabs("${name}") ${problem}`, cause === undefined ? {} : { cause }),
    )

  const stopGuarding = guardValues(shared, cloning)
  const age = ageOf(shared)
  const replica = new Replica(shared, name, {
    onRefused: (cause) => report(`refused a change: ${messageOf(cause)}`, cause),
    onConflict(path, lost) {
      const problem = `dropped a value at ${pathText(path)}, which tabs changed while out of touch.`
      report(problem, [{ path, lost }])
    },
  })
  const stored = linkStoredParts(replica)
  const stopListening = onCommit(shared, (commit) => replica.hear(commit))
  const stopWiping = onWipe(shared, () => replica.forget())
  const dataVersion = (): number => version ?? stored.version()

  function receive({ data }: MessageEvent): void {
    const message = unpack(data, dataVersion())
    const theirs = ageIn(data)
    if (theirs && !catchUpOnWipes(shared, theirs, typeof message !== 'string')) {
      // The sender has slept through a wipe, and learns of it from any message.
      replica.postSnapshot('snapshot')
    } else if (typeof message === 'string') report(`ignored a message that ${message}.`)
    else replica.receive(message)
  }

  function join(): () => void {
    const channel = isNamed
      ? openChannel(`funlens/state:${name}`, receive)
      : borrow(nameOrChannel, receive)
    // A page in the back-forward cache misses what is sent, so it asks when it is back.
    const page = watchPage({
      onLeave: () => replica.noteParting(),
      onReturn: () => replica.postSnapshot('hello'),
    })
    replica.join((message) => channel.post(pack(message, dataVersion(), age)))
    return () => {
      replica.leave()
      page.stop()
      channel.close()
    }
  }

  const stop = whileRunning(() => {
    let isRunning = true
    let leave: (() => void) | undefined
    // A `persist` may be attached later in this task.
    void Promise.resolve()
      .then(() => stored.whenRead())
      .then(() => isRunning && (leave = join()))
    return () => {
      isRunning = false
      leave?.()
    }
  })

  function letGo(): void {
    stored.release()
    replica.stop()
    stopListening()
    stopWiping()
  }

  return {
    dispose() {
      stop()
      stopGuarding()
      // A `persist` that is disposed of next, with the store, needs the logs for its last save.
      if (replica.logs.stored.size) queueMicrotask(letGo)
      else letGo()
    },
  }
}
