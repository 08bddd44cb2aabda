import { batch, invertChanges, type Commit, type MaybeState } from '../../index.js'
import { keepIdentity } from '../data/keep-identity.js'
import { mergeChanges, withChanges } from '../data/merge-changes.js'
import { origins } from '../origins.js'
import { randomId } from '../random-id.js'
import { tryCommit } from '../try-commit.js'
import { now } from './clock.js'
import { EditLog, isFolded, rank } from './edit-log.js'
import { keyOf, type Edit, type Head, type Message, type Snapshot } from './messages.js'

export interface Outlet {
  post(message: Message): void
  onRefused(error: unknown): void
}

/** Whether `snapshot` lacks, in its base and its log, an edit that is in the base `own`. */
function lacksPartOf(own: Head, { head, edits }: Snapshot): boolean {
  const logged = new Set(edits.map(keyOf))
  return [...own.folded].some(
    ([tab, time]) => !isFolded(head, { tab, time }) && !logged.has(keyOf({ tab, time })),
  )
}

/** One tab's part in the protocol. It keeps `state` equal to what its log computes. */
export class Replica {
  readonly #state: MaybeState<unknown>
  readonly #outlet: Outlet
  readonly #tab = randomId()
  readonly #log: EditLog
  /** The state is not what the log computes, so the next edit cannot simply be applied to it. */
  #isAdrift = false
  #isApplying = false
  #hasLeft = false
  #sharedRevision: string | undefined

  /** `early` are the commits that `state` has had since it was last in step, or since it began. */
  constructor(state: MaybeState<unknown>, early: readonly Commit[], outlet: Outlet) {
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
    // The tabs may now differ on the order, which they settle by comparing their bases.
    if (this.#log.isLate(edit)) this.#shareNews()
    this.#log.compact()
    const isNext = placing === 'last' && !this.#isAdrift && !this.#log.isRefused(edit)
    if (isNext && !this.#commit(() => mergeChanges(this.#state, edit.changes), edit.label)) return
    this.#showLog()
  }

  #meet(theirs: Snapshot, isAsked: boolean): void {
    const order = rank(theirs.head, this.#log.head)
    // A tab that was frozen answers before it has read what was sent since. Shown a base that loses
    // to its own, it answers again.
    if (order < 0 && lacksPartOf(this.#log.head, theirs)) this.#shareNews()
    this.#log.merge(theirs)
    this.#log.compact()
    if (isAsked) this.#share('snapshot')
    else if (order > 0) this.#shareNews()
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

  /** Every tab hears every snapshot, so to repeat one would only draw more of the same answers. */
  #shareNews(): void {
    if (this.#sharedRevision !== this.#log.revision) this.#share('snapshot')
  }

  #share(type: 'hello' | 'snapshot'): void {
    this.#sharedRevision = this.#log.revision
    this.#outlet.post({ type, snapshot: this.#log.snapshot() })
  }
}
