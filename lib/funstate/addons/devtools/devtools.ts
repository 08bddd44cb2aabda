import { checkAtLeast } from '../../addon-kit/check-option.js'
import { keepIdentity } from '../../addon-kit/data/keep-identity.js'
import { changesText, pathText } from '../../addon-kit/data/path-text.js'
import { decode, encode } from '../../addon-kit/data/tagged-json.js'
import { whileRunning, type Addon } from '../../addon-kit/lifetime.js'
import { messageOf } from '../../addon-kit/message-of.js'
import { origins } from '../../addon-kit/origins.js'
import { timeTravel } from '../../addon-kit/time-travel.js'
import { tryCommit } from '../../addon-kit/try-commit.js'
import { initialValue, onCommit, type Commit, type Readable, type MaybeState } from '../../index.js'
import { connect, type Connection, type MonitorMessage } from './extension.js'
import { References } from './references.js'

export interface DevtoolsOptions {
  /** The name of this instance in the extension. */
  name?: string
  /** How many states the extension keeps. 50 by default. */
  limit?: number
}

/** Shows `state` on a connection, and does what the monitor asks. Returns the way to stop. */
function monitor(state: MaybeState<unknown>, connection: Connection, limit: number): () => void {
  const references = new References(limit)
  const present = (): unknown => encode(state.peek(), references.name)
  const read = (json: unknown): unknown => decode(json, references.find)
  let isPaused = false

  function show({ label, origin, changes }: Commit): void {
    if (origin === origins.devtools || isPaused) return
    references.advance()
    const listed = changes.map((change) => ({ ...change, path: pathText(change.path) }))
    const action = {
      type: label ?? changesText(changes),
      origin,
      changes: encode(listed, references.name),
    }
    connection.send(action, present())
  }

  /** Goes to the state that `find` gives, and then runs `onArrival`, or tells the monitor why not. */
  function travel(find: () => unknown, onArrival?: () => void): void {
    let hasArrived = true
    timeTravel.send(state)
    tryCommit(
      () => state.set(keepIdentity(state.peek(), find())),
      { label: 'time travel', origin: origins.devtools },
      (error) => {
        hasArrived = false
        connection.error(`funlens could not go to that state: ${messageOf(error)}`)
      },
    )
    if (hasArrived) onArrival?.()
  }

  const startOver = (): void => connection.init(present())

  function obey({ type, payload, state: text }: MonitorMessage): void {
    const sent = (): unknown => read(JSON.parse(text!))
    switch (type === 'DISPATCH' && payload?.type) {
      case 'JUMP_TO_STATE':
      case 'JUMP_TO_ACTION':
        return travel(sent)
      case 'ROLLBACK':
        return travel(sent, startOver)
      case 'RESET':
        return travel(() => initialValue(state), startOver)
      case 'COMMIT':
        return startOver()
      case 'TOGGLE_ACTION':
        return connection.error('funlens cannot skip a commit. Jump to the one before it.')
      case 'PAUSE_RECORDING':
        isPaused = payload!.status ?? !isPaused
        return
      case 'IMPORT_STATE': {
        const history = payload!.nextLiftedState
        const imported = (): unknown => {
          const entry = history?.computedStates?.at(history.currentStateIndex ?? -1)
          if (!entry) throw new Error('the file holds no states.')
          return read(entry.state)
        }
        return travel(imported, () => connection.send(null, history))
      }
    }
  }

  startOver()
  const unsubscribe = connection.subscribe(obey)
  const stop = onCommit(state, show)
  return () => {
    stop()
    unsubscribe()
  }
}

/**
 * Shows the commits under `state` in the Redux DevTools extension, with time travel. Without the
 * extension it does nothing.
 *
 * @example
 * devtools(app, { name: 'todos' })
 */
export function devtools(
  state: Readable<unknown>,
  { name, limit = 50 }: DevtoolsOptions = {},
): Addon {
  checkAtLeast(2, 'limit', limit)
  const dispose = whileRunning(() => {
    const link = connect(name, limit)
    if (!link) return
    const stop = monitor(state as MaybeState<unknown>, link.connection, limit)
    return () => {
      stop()
      link.release()
    }
  })
  return { dispose }
}
