// The protocol between tabs. An edit goes out by `hear` and `#send`, and comes in by `receive` and
// `#receiveEdit`. One that comes out of order has the state rebuilt from the log. The messages `hello`
// and `snapshot` carry whole logs, for a tab that has just opened or has missed something.
import { now } from '../../addon-kit/clock.js'
import { changesBetween } from '../../addon-kit/data/changes-between.js'
import { keepIdentity } from '../../addon-kit/data/keep-identity.js'
import { mergeChanges } from '../../addon-kit/data/merge-changes.js'
import { batch, type Commit, type MaybeState } from '../../index.js'

import { origins } from '../../addon-kit/origins.js'
import { randomId } from '../../addon-kit/random-id.js'
import type { OnConflict } from '../../addon-kit/stored-parts.js'
import { tryCommit } from '../../addon-kit/try-commit.js'
import { includes } from '../../addon-kit/version-vector.js'
import { Logs } from './logs.js'
import { keyOf, type Edit, type Message } from './messages.js'
import { NewRows } from './new-rows.js'
import { findRefused, repairBase, type Refusal } from './refusals.js'
import { ReplayBudget } from './replay-budget.js'
import type { Host } from './stored-overlap.js'

export interface Reports {
  onRefused(error: unknown): void
  onConflict: OnConflict
}

/** How long an edit waits for one that it was made on, before the tab asks for that. */
const GAP_MS = 100

/** One tab's part in the protocol. It keeps `state` equal to what its logs compute. */
export class Replica implements Host {
  readonly state: MaybeState<unknown>
  readonly channel: string
  readonly logs: Logs
  readonly #reports: Reports
  readonly #newRows = new NewRows()
  readonly #budget = new ReplayBudget(() => this.#replay())
  /** Set while the tab has joined. At other times its edits are only logged. */
  #post: ((message: Message) => void) | undefined
  #hasEverJoined = false
  #tab = randomId()
  #lastEditTime = 0
  /** The logs have taken in something since this tab's previous edit. */
  #hasReceivedSinceLastEdit = true
  /** The state is not what the logs compute, so the next edit cannot simply be applied to it. */
  #differsFromLog = false
  #isApplying = false
  /** The `since` of the last base that the state has accepted. */
  #shownSince: number
  /** Once for each edit at most, so that tabs which refuse each other's repairs come to rest. */
  #hasRepaired = false
  #postedRevision: string | undefined
  #gapTimer: ReturnType<typeof setTimeout> | undefined

  constructor(state: MaybeState<unknown>, channel: string, reports: Reports) {
    this.state = state
    this.channel = channel
    this.#reports = reports
    this.logs = new Logs(state, channel)
    this.#shownSince = this.logs.whole.rank.since
  }

  matchesLog(): boolean {
    return !this.#differsFromLog
  }

  onRebased(): void {
    this.#hasReceivedSinceLastEdit = true
    this.#replay()
    this.#postIfChanged()
  }

  join(post: (message: Message) => void): void {
    this.#post = post
    this.#hasEverJoined = true
    this.postSnapshot('hello')
  }

  leave(): void {
    if (this.#post) this.noteParting()
    this.#post = undefined
  }

  noteParting(): void {
    for (const log of this.logs.all) log.noteParting()
  }

  stop(): void {
    this.#budget.cancel()
    clearTimeout(this.#gapTimer)
    this.#differsFromLog = false
  }

  /** Forgets every edit after a wipe, and tells the other tabs of it. */
  forget(): void {
    this.logs.clear()
    this.#shownSince = this.logs.whole.rank.since
    this.#tab = randomId()
    this.#lastEditTime = 0
    this.#differsFromLog = false
    this.postSnapshot('snapshot')
    // The wipe's own transaction may have gone on to write.
    const changes = changesBetween(this.logs.defaults, this.state.peek())
    if (changes.length) this.#send({ label: undefined, changes })
  }

  /** Logs each commit of this tab's store, and posts it unless it is a load, a wipe, time travel or remote. */
  hear(commit: Commit): void {
    const { origin, label } = commit
    const isOwn = origin !== origins.remote && origin !== origins.load
    const changes = this.#newRows.note(commit.changes, isOwn)
    // This is the write of an edit that was received, which is in the log already.
    if (origin === origins.remote && this.#isApplying) return
    // A `persist` hands what it loads to the logs itself.
    if (origin === origins.load && label === 'load' && this.logs.stored.size) return
    if (origin === origins.devtools) return void (this.#differsFromLog = true)
    if (origin === origins.wipe && label === 'wipe') return
    if (!this.#hasEverJoined && (origin === origins.remote || origin === origins.load)) {
      for (const log of this.logs.all) log.changeBase(changes)
    } else if (origin === origins.remote) {
      const edit = { ...this.#stamp(commit), needs: undefined }
      for (const log of this.logs.all) log.append(edit, false)
    } else this.#send({ label, changes })
    this.logs.compact(this.#post !== undefined)
    // Not from inside a listener, where `#isApplying` would be over before the commit was heard.
    if (this.#differsFromLog) queueMicrotask(() => this.#differsFromLog && this.#askForReplay())
  }

  receive(message: Message): void {
    this.#hasReceivedSinceLastEdit = true
    if (message.type === 'edit') return this.#receiveEdit(message.edit)
    if (message.type === 'refuse') {
      const news = this.logs.all.map((log) => log.refuse(message.key))
      return void (news.includes(true) && this.#askForReplay())
    }
    const before = this.#revision()
    const isNews = this.logs.meet(message.snapshot, message.parts, this.#reports.onConflict)
    this.#differsFromLog ||= this.#revision() !== before
    this.logs.compact(true)
    if (message.type === 'hello') this.postSnapshot('snapshot')
    else if (isNews) this.#postIfChanged()
    if (this.#differsFromLog) this.#replay()
  }

  postSnapshot(type: 'hello' | 'snapshot'): void {
    if (!this.#post) return
    this.#postedRevision = this.#revision()
    const [whole, ...others] = this.logs.all
    const parts = new Map(others.map((log) => [log.name, log.snapshot()]))
    this.#post({ type, snapshot: whole!.snapshot(), parts })
  }

  /** Every tab hears every snapshot, so to repeat one would only draw more of the same answers. */
  #postIfChanged(): void {
    if (this.#postedRevision !== this.#revision()) this.postSnapshot('snapshot')
  }

  #revision(): string {
    return this.logs.all.map(({ rank, revision }) => `${rank.id} ${revision}`).join()
  }

  #stamp({ label, changes }: Pick<Commit, 'label' | 'changes'>): Edit {
    const { all, whole } = this.logs
    const needs = this.#hasReceivedSinceLastEdit
      ? new Map(all.map((log) => [log.name, new Map(log.heard)]))
      : undefined
    const { since } = whole.rank
    return {
      time: now(),
      tab: this.#tab,
      previous: this.#lastEditTime,
      needs,
      since,
      label,
      changes,
    }
  }

  #send(commit: Pick<Commit, 'label' | 'changes'>): void {
    const edit = this.#stamp(commit)
    this.#lastEditTime = edit.time
    this.#hasReceivedSinceLastEdit = this.#hasRepaired = false
    for (const log of this.logs.all) log.append(edit, true)
    this.#post?.({ type: 'edit', edit })
  }

  #receiveEdit(edit: Edit): void {
    const { all, whole } = this.logs
    this.#hasRepaired = false
    const placings = all.map((log) => log.add(edit))
    if (placings.includes('gap')) this.#askForMissed(edit)
    const added = placings.filter((placing) => !['known', 'gap', 'waiting'].includes(placing))
    if (!added.length) return
    const isOnlyNewEdit = added.length === all.length && !added.includes('several')
    const apply = (): boolean =>
      isOnlyNewEdit &&
      !whole.isRefused(edit) &&
      !this.#writeOrRefusal(() => mergeChanges(this.state, edit.changes), edit.label)
    const isInOrder =
      !this.#differsFromLog &&
      !added.includes('earlier') &&
      !all.some((log) => log.hasEditBehindBase)
    const isApplied = isInOrder && apply()
    if (!isApplied) {
      const hasReplayed = this.#askForReplay()
      // While the replay is put off, the edit shows in the order that it came.
      if (!hasReplayed && !isInOrder) apply()
    }
    this.logs.compact(true)
  }

  #askForMissed({ tab, previous }: Edit): void {
    const { logs } = this
    // One tab's messages come in order, but what it had from a third may still be on its way.
    if (logs.all.some(({ heard }) => !includes(heard, tab, previous)))
      return this.postSnapshot('hello')
    this.#gapTimer ??= setTimeout(() => {
      this.#gapTimer = undefined
      if (logs.all.some((log) => log.isWaiting)) this.postSnapshot('hello')
    }, GAP_MS)
  }

  /** Has the state rebuilt from the log, now or after a burst. Returns whether that was now. */
  #askForReplay(): boolean {
    this.#differsFromLog = true
    return this.#budget.ask(() => [this.logs.whole.base, this.logs.whole.edits])
  }

  #replay(): void {
    // The tabs may differ on the order of a late edit, which they settle by comparing their bases.
    if (this.logs.all.some((log) => log.hasEditBehindBase)) this.#postIfChanged()
    for (const log of this.logs.all) log.hasEditBehindBase = false
    this.#differsFromLog = false
    const refusal = this.#setState(this.logs.value())
    if (refusal) batch(() => this.#showAcceptable(refusal))
    else this.#shownSince = this.logs.whole.rank.since
  }

  /** Finds what is refused here, and has every tab leave it out. */
  #showAcceptable(first: Refusal): void {
    const { logs } = this
    const show = (value: unknown): Refusal | undefined => this.#setState(value)
    const found = findRefused(logs, show, first)
    const { since } = logs.whole.rank
    if (!(found instanceof Map)) {
      this.#differsFromLog = true
      this.#reports.onRefused(found.error)
      // The base is at fault. One that this tab has never shown is not this tab's to change.
      if (since !== this.#shownSince || this.#hasRepaired) return
      this.#hasRepaired = true
      repairBase(logs, this.state, show)
      return this.onRebased()
    }
    this.#shownSince = since
    for (const [edit, error] of found) {
      // One that was made on another base may be sound there, and that base may yet become ours.
      if (edit.tab !== this.#tab && edit.since !== since) {
        this.#differsFromLog = true
        continue
      }
      for (const log of logs.all) log.refuse(keyOf(edit))
      this.#post?.({ type: 'refuse', key: keyOf(edit) })
      this.#reports.onRefused(error)
    }
  }

  #setState(value: unknown): Refusal | undefined {
    return this.#writeOrRefusal(
      () => this.state.set(keepIdentity(this.state.peek(), value)),
      'sync',
    )
  }

  /** Returns the refusal, if there is one. */
  #writeOrRefusal(write: () => void, label: string | undefined): Refusal | undefined {
    let refusal: Refusal | undefined
    this.#isApplying = true
    try {
      tryCommit(write, { label, origin: origins.remote }, (error) => (refusal = { error }))
    } finally {
      this.#isApplying = false
    }
    return refusal
  }
}
