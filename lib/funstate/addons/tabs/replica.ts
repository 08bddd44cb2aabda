import { batch, invertChanges, type Commit, type Writable } from '../../index.js'
import { keepIdentity } from '../data/keep-identity.js'
import { mergeChanges, withChanges } from '../data/merge-changes.js'
import { origins } from '../origins.js'
import { randomId } from '../random-id.js'
import { tryCommit } from '../try-commit.js'
import { now } from './clock.js'
import { EditLog, rank } from './edit-log.js'
import { keyOf, type Edit, type Message, type Snapshot } from './messages.js'

export interface Outlet {
  post(message: Message): void
  onRefused(error: unknown): void
}

/** Whether `snapshot` holds, in its base or its log, the edit that `tab` made at `time`. */
function holds({ head, edits }: Snapshot, tab: string, time: number): boolean {
  const isFolded = (head.folded.get(tab) ?? -Infinity) >= time
  return isFolded || edits.some((edit) => edit.tab === tab && edit.time === time)
}

/** One tab's part in the protocol. It keeps `state` equal to what its log computes. */
export class Replica {
  readonly #state: Writable<unknown>
  readonly #outlet: Outlet
  readonly #tab = randomId()
  readonly #log: EditLog
  /** The state is not what the log computes, so the next edit cannot simply be applied to it. */
  #isAdrift = false
  #isApplying = false
  #hasLeft = false

  /** `early` are the commits that `state` has had since it was last in step, or since it began. */
  constructor(state: Writable<unknown>, early: readonly Commit[], outlet: Outlet) {
    this.#state = state
    this.#outlet = outlet
    const changes = early.flatMap((commit) => commit.changes)
    this.#log = new EditLog(withChanges(state.peek(), [invertChanges(changes)]))
    for (const commit of early) this.#log.add(this.#stamp(commit))
    this.#isAdrift = early.length > 0
    this.#share('hello')
  }

  leave(): void {
    this.#hasLeft = true
  }

  hear(commit: Commit): void {
    const { origin } = commit
    if (origin === origins.remote && this.#isApplying) return
    if (origin === origins.devtools) return void (this.#isAdrift = true)
    const edit = this.#stamp(commit)
    const isShared = origin !== origins.remote
    this.#log.add(edit, isShared)
    this.#log.compact()
    if (isShared) this.#outlet.post({ type: 'edit', edit })
    // Not from inside a listener, where `#isApplying` would be over before the commit was heard.
    if (this.#isAdrift) queueMicrotask(() => this.#hasLeft || this.#showLog())
  }

  receive(message: Message): void {
    if (message.type === 'edit') this.#receiveEdit(message.edit)
    else if (message.type !== 'refuse') this.#meet(message.snapshot, message.type === 'hello')
    else if (this.#log.refuse(message.key)) this.#showLog()
  }

  #receiveEdit(edit: Edit): void {
    const placing = this.#log.add(edit)
    if (placing === 'known') return
    if (placing === 'late') this.#share('snapshot')
    this.#log.compact()
    const isNext = placing === 'last' && !this.#isAdrift && !this.#log.isRefused(edit)
    if (isNext && !this.#commit(() => mergeChanges(this.#state, edit.changes), edit.label)) return
    this.#showLog()
  }

  #meet(theirs: Snapshot, isAsked: boolean): void {
    const log = this.#log
    const own = log.head
    const order = rank(theirs.head, own)
    theirs.refused.forEach((key) => log.refuse(key))
    const wasLate = order < 0 && log.adopt(theirs)
    const isLate = theirs.edits.map((edit) => log.add(edit)).includes('late')
    // A tab that was frozen answers before it has read what was sent since. So it is asked again.
    const isBehind = order < 0 && [...own.folded].some(([tab, time]) => !holds(theirs, tab, time))
    log.compact()
    if (isBehind) this.#share('hello')
    else if (isAsked || order > 0 || wasLate || isLate) this.#share('snapshot')
    this.#showLog()
  }

  #showLog(): void {
    const { base, edits } = this.#log
    const whole = withChanges(
      base,
      edits.map((edit) => edit.changes),
    )
    this.#isAdrift = false
    if (this.#show(whole)) batch(() => this.#showAcceptable())
  }

  /** Tries the edits one by one, and has every tab leave out those that are refused here. */
  #showAcceptable(): void {
    const refusals = new Map<Edit, unknown>()
    let value = this.#log.base
    for (const edit of this.#log.edits) {
      const next = withChanges(value, [edit.changes])
      const refusal = this.#show(next)
      if (refusal) refusals.set(edit, refusal.error)
      else value = next
    }
    const refusal = this.#show(value)
    this.#isAdrift = refusal !== undefined
    // Then it is the base that is at fault, and no edit is to blame.
    if (refusal) return this.#outlet.onRefused(refusal.error)
    for (const [edit, error] of refusals) {
      // One that was made on another base may be sound there, and that base may yet become ours.
      if (edit.tab !== this.#tab && edit.since !== this.#log.head.since) {
        this.#isAdrift = true
        continue
      }
      this.#log.refuse(keyOf(edit))
      this.#outlet.post({ type: 'refuse', key: keyOf(edit) })
      this.#outlet.onRefused(error)
    }
  }

  #show(value: unknown): { error: unknown } | undefined {
    return this.#commit(() => this.#state.set(keepIdentity(this.#state.peek(), value)), 'sync')
  }

  /** Returns the refusal, if there is one. */
  #commit(write: () => void, label: string | undefined): { error: unknown } | undefined {
    let refusal: { error: unknown } | undefined
    this.#isApplying = true
    try {
      tryCommit(write, { label, origin: origins.remote }, (error) => (refusal = { error }))
    } finally {
      this.#isApplying = false
    }
    return refusal
  }

  #stamp({ label, changes }: Commit): Edit {
    return { time: now(), tab: this.#tab, since: this.#log.head.since, label, changes }
  }

  #share(type: 'hello' | 'snapshot'): void {
    this.#outlet.post({ type, snapshot: this.#log.snapshot() })
  }
}
