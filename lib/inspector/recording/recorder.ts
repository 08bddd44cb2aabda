// Notes each write as the key, the old value and the new. It neither reads a state nor compares two,
// so a write costs about as much in a large store as in a small one, and copies no more than before.
import { eventInspection, type Sending } from '../../events/development.js'
import { isAsyncFunction } from '../../funstate/development/checks/writes.js'
import { inspection, type Running, type Tap } from '../../funstate/development/inspection.js'
import type { Cause } from '../../funstate/transactions/changes.js'
import { journal, openCause } from '../../funstate/transactions/transaction.js'
import { keyPath } from '../../funstate/tree/key-path.js'
import type { PathNode } from '../../funstate/tree/path-node.js'
import type { KeyWrite } from '../../funstate/tree/write.js'
import { ABSENT, ownKeys } from '../../funstate/values/container.js'
import { forgetKeys } from '../reading/members.js'
import { History, type Entry, type Write } from './history.js'
import { Subjects, type Subject } from './subjects.js'

/** In a record with more keys than this, finding where a removed one stood would cost too much. */
const MOST_ORDERED_KEYS = 1000

export class Recorder implements Tap {
  readonly history = new History()
  readonly subjects = new Subjects((subject) => this.history.forget(subject))
  /** Moves on whenever there may be something new to show. */
  revision = 0
  /** Set during a step in time: the stores that the app's React effects may not write to. */
  muted: ReadonlySet<Subject> | undefined
  /** The stores that a step in time has stopped, which keep their history until the present is back. */
  readonly stoppedByStep = new Set<Subject>()
  /** The commits of the open batch. Writes go to the last. */
  readonly #open: Entry[] = []
  #openedAt = 0
  /** The transaction of the last commit, `undefined` for none, or `null` once it takes no more writes. */
  #cause: Cause | undefined | null = null
  readonly #wokenBy = new Map<object, Entry>()
  readonly #largeRecords = new WeakSet<PathNode>()
  #removedAt: number | undefined

  batchOpened(): void {
    this.#openedAt = performance.now()
  }

  batchClosed(): void {
    const open = this.#open
    if (!open.length) return
    const now = performance.now()
    open[0]!.startedAt = this.#openedAt
    for (let entry = open.pop(); entry; entry = open.pop()) {
      entry.took = now - entry.startedAt
      this.history.settle(entry)
    }
    this.history.trim()
    this.#cause = null
    if (this.#wokenBy.size) this.#wokenBy.clear()
  }

  scheduled(job: object): void {
    this.revision++
    const entry = this.#open.at(-1)
    if (entry) this.#wokenBy.set(job, entry)
  }

  woke(job: object): void {
    this.#cause = null
    const entry = this.#wokenBy.get(job)
    if (entry) entry.woke++
  }

  allowsWrite(store: object): boolean {
    this.revision++
    const subject = this.subjects.ofStore(store)
    if (!subject || journal.isRollingBack) return true
    const open = openCause()
    const origin = open?.origin ?? 'local'
    // What comes from storage or another replica is no effect of rendering the past.
    if (this.muted?.has(subject) && origin !== 'load' && origin !== 'remote') return false
    const cause = open?.label !== undefined || origin !== 'local' ? open : undefined
    if (cause === this.#cause) return true
    this.#cause = cause
    const entry = this.history.add('commit', cause?.label, origin)
    if (this.#open.push(entry) > 1) entry.startedAt = performance.now()
    return true
  }

  allowsCall(body?: unknown): boolean {
    // Any other action may only be asked for a result, and its writes are dropped one by one.
    return !this.muted || (body !== undefined && !isAsyncFunction(body))
  }

  willRemoveKey(node: PathNode, key: unknown): void {
    if (!this.subjects.ofStore(node.store) || this.#largeRecords.has(node)) return
    const container = node.raw() as object
    const keys = ownKeys(container)
    if (keys.length > MOST_ORDERED_KEYS) this.#largeRecords.add(node)
    this.#removedAt = keys.indexOf(
      container instanceof Map || typeof key !== 'number' ? key : `${key}`,
    )
  }

  edited({ node, key, previous, value }: KeyWrite): void {
    const position = this.#removedAt
    this.#removedAt = undefined
    if (previous === ABSENT || value === ABSENT) forgetKeys()
    const store = this.subjects.ofStore(node.store)
    if (!store) return
    const path = keyPath(node)
    path.push(key)
    this.#note({ store, path, previous, value, position })
  }

  replacedRoot(root: PathNode, previous: unknown, value: unknown): void {
    const store = this.subjects.ofStore(root.store)
    if (store) this.#note({ store, path: [], previous, value, position: undefined })
  }

  started(running: Running): void {
    this.revision++
    this.stoppedByStep.delete(this.subjects.add(running))
  }

  stopped({ instance }: Running): void {
    this.revision++
    const subject = this.subjects.ofInstance(instance)
    if (!subject) return
    if (this.muted && this.history.hasWrites(subject)) this.stoppedByStep.add(subject)
    else this.subjects.remove(subject)
  }

  readonly onEvent = (sending: Sending, send: () => unknown): unknown => {
    const { bus, method, name, payload, listenerCount } = sending
    if (this.muted) return method === 'ask' ? new Promise(() => {}) : undefined
    const origin = `${this.subjects.givenNames.get(bus) ?? 'bus'}.${method}`
    const entry = this.history.add('event', name, origin, payload)
    entry.woke = listenerCount
    this.history.settle(entry)
    this.revision++
    entry.startedAt = performance.now()
    try {
      return send()
    } finally {
      entry.took = performance.now() - entry.startedAt
      if (!this.#open.length) this.history.trim()
    }
  }

  #note(write: Write): void {
    const entry = this.#open.at(-1)
    if (!entry || journal.isRollingBack) return
    entry.writes.push(write)
    if (journal.floor < 0) return
    journal.onRollBack(() => {
      const position = entry.writes.lastIndexOf(write)
      if (position >= 0) entry.writes.splice(position, 1)
    })
  }
}

/** There is one while any `<Inspector>` is mounted. */
export let recorder: Recorder | undefined
let holders = 0

function connect(next: Recorder | undefined): void {
  inspection!.tap = recorder = next
  eventInspection!.tap = next?.onEvent
}

export interface RecorderHold {
  /** Shows these things, in place of those that it was last given. */
  readonly hand: (watch: Readonly<Record<string, object>> | undefined) => void
  readonly release: () => void
}

/** Records, from now until every hold has been released. */
export function holdRecorder(): RecorderHold {
  if (!recorder) connect(new Recorder())
  holders++
  const own = recorder!
  const handed = new Map<string, { given: object; stop: () => void }>()

  const hand: RecorderHold['hand'] = (watch = {}) => {
    for (const [name, { given, stop }] of handed) {
      if (Object.hasOwn(watch, name) && watch[name] === given) continue
      handed.delete(name)
      stop()
      own.revision++
    }
    for (const [name, given] of Object.entries(watch)) {
      if (handed.has(name)) continue
      handed.set(name, { given, stop: own.subjects.hand(name, given) })
      own.revision++
    }
  }

  function release(): void {
    hand(undefined)
    holders--
    // Fast Refresh, or a layout that changes, mounts another straight away, and the history is to last.
    queueMicrotask(() => holders || connect(undefined))
  }
  return { hand, release }
}
