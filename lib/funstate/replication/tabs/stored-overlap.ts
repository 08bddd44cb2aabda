import { keepIdentity } from '../../addon-kit/data/keep-identity.js'
import type {
  OnConflict,
  Overlap,
  StoredPart,
  StoredValue,
  Taken,
} from '../../addon-kit/stored-parts.js'
import { includes, isWithin, type Vector } from '../../addon-kit/version-vector.js'
import type { MaybeState } from '../../index.js'
import { mergeValues } from '../../internal.js'
import { above, ancestorIn, chooseBase } from './choose-base.js'
import { EditLog } from './edit-log.js'
import { valueWith } from './handle-pair.js'
import type { Logs } from './logs.js'
import { meetingOf } from './meet.js'
import type { Edit, Snapshot, Timeline } from './messages.js'

/** The tab whose logs these are. */
export interface Host {
  readonly state: MaybeState<unknown>
  readonly channel: string
  readonly logs: Logs
  /** Whether the state is what the logs compute. */
  matchesLog(): boolean
  /** A log has another base, which is to be shown and shared. */
  onRebased(): void
}

/** Lets a `persist` hand what it reads to a tab's log, as though the storage were one more tab. */
export class StoredOverlap implements Overlap {
  readonly channel: string
  readonly #host: Host
  readonly #part: StoredPart
  readonly #name: string
  /** A log that the state does not show: one that is being taken, or the copy for a `persist` that has gone. */
  #own: EditLog | undefined
  #isDetached = false
  /** The value of `#own`, which is asked for several times in one merge. */
  #ownValue: { value: unknown } | undefined

  constructor(host: Host, part: StoredPart) {
    this.channel = host.channel
    this.#host = host
    this.#part = part
    this.#name = host.logs.attach(part)
  }

  get #log(): EditLog {
    return this.#own ?? this.#host.logs.named(this.#name)
  }

  heard(): Vector {
    return new Map(this.#log.heard)
  }

  overlay(value: unknown): unknown {
    return valueWith(
      this.#part.state,
      [this.#part.state, value],
      [this.#host.state, this.#present()],
    )
  }

  take(
    stored: StoredValue,
    earlier: readonly StoredValue[],
    onConflict: OnConflict,
  ): Taken | undefined {
    const log = this.#log
    // A tab that has heard of nothing yet takes even a value that no edit has made.
    const isFirst = this.#part.savedOf(this.channel) === undefined && !log.rank.weight
    if (!isFirst && isWithin(stored.heard, log.heard)) return undefined

    const { logs, state } = this.#host
    const ours = log.snapshot()
    const lineOf = ({ value, heard }: StoredValue): Timeline => {
      const base = valueWith(state, [this.#part.state, value])
      return { base, defaults: logs.defaults, folded: heard, edits: [] }
    }
    const rank = above(ours.rank, ours.rank)
    const theirs: Snapshot = { ...lineOf(stored), rank, refused: [], partings: earlier.map(lineOf) }
    const meeting = meetingOf(log, theirs, logs.maskOf(this.#name))

    const present = this.#stored(this.#present())
    const ancestor = this.#stored(ancestorIn(meeting, [log.heard, stored.heard]))
    const [our, their] = [present, this.#stored(theirs.base)].map((side) =>
      keepIdentity(ancestor, side),
    )
    mergeValues(ancestor, our, their, onConflict)
    if (ours.edits.some((edit) => this.#isInDoubt(edit, stored.heard))) onConflict([], present)

    const before = this.#own
    const next = log.copy()
    next.learn({ ...theirs, partings: [] })
    next.rebase(chooseBase(meeting), ours.edits)
    this.#hold(next)
    if (!this.#isDetached) logs.replace(next)
    return {
      drop: () => {
        this.#hold(before)
        if (!this.#isDetached) logs.replace(log)
      },
      keep: () => {
        if (this.#isDetached) return
        this.#hold(undefined)
        this.#host.onRebased()
      },
    }
  }

  detach(): void {
    this.#hold(this.#host.logs.named(this.#name).copy())
    this.#isDetached = true
    this.#host.logs.stored.delete(this.#part)
  }

  /** A shortened vector takes in every old edit, even one that has waited all along to be saved. */
  #isInDoubt(edit: Edit, heard: Vector): boolean {
    const isAssumed = !heard.has(edit.tab) && includes(heard, edit.tab, edit.time)
    return isAssumed && !this.#host.logs.isSaved(this.#name, edit)
  }

  #hold(log: EditLog | undefined): void {
    this.#own = log
    this.#ownValue = undefined
  }

  #present(): unknown {
    if (this.#own) return (this.#ownValue ??= { value: this.#own.value() }).value
    return this.#host.matchesLog() ? this.#host.state.peek() : this.#log.value()
  }

  /** What the `persist` would hold if the tab had this value. */
  #stored(value: unknown): unknown {
    return valueWith(this.#part.state, [this.#host.state, value])
  }
}
