import { hasChannels, openChannel, type PageChannel } from '../../addon-kit/page/page-channel.js'
import { watchPage, type Page } from '../../addon-kit/page/page.js'
import { funState } from '../../index.js'
import { noteLeftover } from '../../internal.js'
import { settled, type Task } from './eagerly.js'
import type { Saver } from './saver.js'
import type { StorageChoice, StorageEntry } from './storage.js'
import { WebLock, type Lease } from './web-lock.js'

export interface Timing {
  readonly key: string
  readonly storage: StorageChoice
  readonly delayMs: number
}

function* holding<T>(request: () => Lease | undefined, task: Task<T>): Task<T> {
  const lease = request()
  try {
    yield* settled(lease?.begun)
    return yield* task
  } finally {
    lease?.end()
  }
}

/** Decides when a key is read and written: by the clock, the page's events and other pages' saves. */
export class Schedule {
  readonly #saver: Saver
  readonly #entry: StorageEntry
  readonly #timing: Timing
  readonly #name: string
  readonly #lock: WebLock
  #page: Page | undefined
  /** Tells other pages of saves, which the browser does only for its own storages. */
  #channel: PageChannel | undefined
  /** Set from the first unsaved write until its save has its turn, so that few ever stand in line. */
  #timer: ReturnType<typeof setTimeout> | undefined
  #isReadInLine = false
  /** A store, because a subscriber runs when every listener has heard of the commit, `syncTabs` among them. */
  readonly #lastWrites = funState(0)

  constructor(saver: Saver, entry: StorageEntry, timing: Timing) {
    this.#saver = saver
    this.#entry = entry
    this.#timing = timing
    this.#name = `funlens/persist:${timing.key}`
    this.#lock = new WebLock(this.#name)
    this.#lastWrites.subscribe(() => this.saveAtOnce())
  }

  get isSaveDue(): boolean {
    return this.#timer !== undefined
  }

  /** Loads, and follows the storage from then on. Returns the way to stop. */
  start(): () => void {
    const { key, storage } = this.#timing
    const catchUp = (): void => this.#catchUp()
    const hasOwnEvents = typeof storage === 'string'
    if (!hasOwnEvents && hasChannels()) this.#channel = openChannel(this.#name, catchUp)
    const page = (this.#page = watchPage({
      onHide: () => this.saveAtOnce(),
      onLeave: () => {
        this.#lock.endAll()
        this.saveAtOnce()
      },
      onReturn: catchUp,
      onVisible: catchUp,
      onStorage: (event) => {
        const isOurs = event.storageArea === this.#entry.storage && (event.key ?? key) === key
        if (isOurs) this.#catchUp(event.newValue)
      },
    }))
    noteLeftover?.(this, () => this.#discard())
    catchUp()
    return () => {
      page.stop()
      this.#channel?.close()
      this.saveAtOnce()
    }
  }

  announce(): void {
    this.#channel?.post(null)
  }

  saveSoon(): void {
    noteLeftover?.(this, () => this.#discard())
    if (this.#page?.isLeaving) this.#lastWrites.mod((count) => count + 1)
    else this.#timer ??= setTimeout(() => void this.save(), this.#timing.delayMs)
  }

  /** For moments after which nothing more may run. A synchronous storage then waits for no lock. */
  saveAtOnce(): void {
    if (this.#saver.hasUnsaved) void this.save(true)
    else this.#stopTimer()
  }

  save(isUrgent = false): Promise<boolean> {
    const entry = this.#entry
    const request = (): Lease | undefined =>
      this.#page?.isLeaving || this.#timing.storage === 'session' ? undefined : this.#lock.request()
    if (entry.isAsync) return entry.inTurn(holding(request, this.#saving()))
    // A save that can wait does so outside the line, where it holds up no urgent save.
    const lease = isUrgent ? undefined : request()
    const run = (): Promise<boolean> => entry.inTurn(this.#saving())
    return lease ? lease.begun.then(run).finally(lease.end) : run()
  }

  clear(): Promise<void> {
    return this.#entry.inTurn(this.#saver.clear(this.#entry))
  }

  /** Leaves neither a timer nor a stored text to the next test. */
  #discard(): Promise<void> {
    this.#stopTimer()
    return this.clear()
  }

  *#saving(): Task<boolean> {
    this.#stopTimer()
    return yield* this.#saver.save(this.#entry)
  }

  #stopTimer(): void {
    clearTimeout(this.#timer)
    this.#timer = undefined
  }

  #catchUp(announced?: string | null): void {
    this.#saver.isReadStale = true
    if (this.#isReadInLine) return
    this.#isReadInLine = true
    void this.#entry.inTurn(this.#reading(announced))
  }

  *#reading(announced?: string | null): Task<void> {
    this.#isReadInLine = false
    yield* this.#saver.catchUp(this.#entry, announced)
  }
}
