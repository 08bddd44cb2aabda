import type { OnConflict, StoredPart } from '../../addon-kit/stored-parts.js'
import { includes } from '../../addon-kit/version-vector.js'
import { initialValue, type MaybeState } from '../../index.js'
import { EditLog, firstSnapshot } from './edit-log.js'
import { contains, valueWith } from './handle-pair.js'
import { meet } from './meet.js'
import { WHOLE, type Edit, type Snapshot } from './messages.js'

const never = (): boolean => false

/**
 * The logs of one tab. Most have one. A part of the state that is persisted on its own has another,
 * because the storage brings it edits that the rest of the state may never get. Every log takes
 * every edit and holds a whole value, of which only its own part counts.
 */
export class Logs {
  /** The log of the whole comes first. */
  all: EditLog[]
  /** For each `persist` that is attached, the name of its log. */
  readonly stored = new Map<StoredPart, string>()
  readonly defaults: unknown
  readonly #state: MaybeState<unknown>
  readonly #channel: string
  /** The handle that each log but the first answers for. */
  readonly #parts = new Map<string, MaybeState<unknown>>()

  constructor(state: MaybeState<unknown>, channel: string) {
    this.#state = state
    this.#channel = channel
    const initial = initialValue(state)
    this.defaults = initial === undefined ? state.peek() : initial
    this.all = [new EditLog(WHOLE, firstSnapshot(state.peek(), this.defaults))]
  }

  get whole(): EditLog {
    return this.all[0]!
  }

  named(name: string): EditLog {
    return this.all.find((log) => log.name === name)!
  }

  replace(log: EditLog): void {
    this.all = this.all.map((other) => (other.name === log.name ? log : other))
  }

  /** Gives the name of the log that answers for what `part` stores. */
  attach(part: StoredPart): string {
    const name = contains(part.state, this.#state) ? WHOLE : part.key
    if (name !== WHOLE && !this.#parts.has(name)) {
      this.all.push(new EditLog(name, this.whole.snapshot()))
      this.#parts.set(name, part.state)
    }
    this.stored.set(part, name)
    return name
  }

  /** Starts every log anew, from the defaults. */
  clear(): void {
    const defaults = this.defaults
    this.all = this.all.map(({ name }) => new EditLog(name, firstSnapshot(defaults, defaults)))
  }

  /** The state that the logs compute, from the edits that `counts`. */
  value(counts?: (edit: Edit) => boolean): unknown {
    return this.#compose(this.whole.value(counts), (name) => this.named(name).value(counts))
  }

  /** For one log, a value with all that it does not answer for as the state has it. */
  maskOf(log: string): (value: unknown) => unknown {
    return (value) => {
      const pick = (name: string): unknown => (name === log ? value : this.#state.peek())
      return this.#parts.size ? this.#compose(pick(WHOLE), pick) : value
    }
  }

  /** An edit is folded only once it is saved, so that it can be replayed on any stored value. */
  compact(hasJoined: boolean): void {
    for (const log of this.all) log.compact(hasJoined ? this.isSaved : never)
  }

  readonly isSaved = (log: string, { tab, time }: Edit): boolean => {
    return [...this.stored].every(([part, name]) => {
      if (name !== log || !part.hasUnsaved()) return true
      return includes(part.savedOf(this.#channel) ?? new Map(), tab, time)
    })
  }

  /** Has each log meet another tab's. True if others must hear the result. */
  meet(whole: Snapshot, parts: ReadonlyMap<string, Snapshot>, onConflict: OnConflict): boolean {
    return this.all
      .map((log) => meet(log, parts.get(log.name) ?? whole, this.maskOf(log.name), onConflict))
      .includes(true)
  }

  #compose(whole: unknown, valueOf: (name: string) => unknown): unknown {
    const state = this.#state
    const parts = [...this.#parts].map(
      ([name, part]) => [part, valueWith(part, [state, valueOf(name)])] as const,
    )
    return valueWith(state, [state, whole], ...parts)
  }
}
