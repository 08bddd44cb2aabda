import { eagerly, settled, type Task } from './eagerly.js'

/** Text by key, as in `localStorage` or React Native's `AsyncStorage`. Any method may be async. */
export interface PersistStorage {
  getItem(key: string): string | null | undefined | PromiseLike<string | null | undefined>
  setItem(key: string, text: string): unknown
  removeItem(key: string): unknown
}

export type StorageChoice = PersistStorage | 'local' | 'session'

/** The last task in line for each key. A store that is made anew waits for its predecessor's save. */
const queues = /* @__PURE__ */ new WeakMap<PersistStorage, Map<string, Promise<void>>>()

/** Nothing on a server, where even a `localStorage` of the runtime's would be shared by all users. */
export function findStorage(choice: StorageChoice): PersistStorage | undefined {
  if (typeof choice !== 'string') return choice
  return typeof window === 'undefined' ? undefined : (window[`${choice}Storage`] ?? undefined)
}

export function checkStorage(choice: StorageChoice): void {
  if (choice === 'local' || choice === 'session') return
  const methods = ['getItem', 'setItem', 'removeItem'] as const
  if (methods.every((method) => typeof choice?.[method] === 'function')) return
  throw new TypeError(
    "funlens: storage is 'local', 'session', or an object with getItem, setItem and removeItem.",
  )
}

/** One key of a storage, and the copies that are kept beside it. */
export class Slot {
  readonly #storage: PersistStorage
  readonly #key: string

  constructor(storage: PersistStorage, key: string) {
    this.#storage = storage
    this.#key = key
  }

  /** Runs `task` once those before it have ended, and at once if there are none. */
  inTurn<T>(task: Task<T>): Promise<T> {
    const key = this.#key
    const queue = queues.get(this.#storage) ?? new Map<string, Promise<void>>()
    const before = queue.get(key)
    let release: () => void
    const turn = new Promise<void>((resolve) => (release = resolve))
    queues.set(this.#storage, queue.set(key, turn))
    function* queued(): Task<T> {
      try {
        yield* settled(before)
        return yield* task
      } finally {
        if (queue.get(key) === turn) queue.delete(key)
        release()
      }
    }
    return eagerly(queued())
  }

  *read(key = this.#key): Task<string | undefined> {
    return (yield* settled(this.#storage.getItem(key))) ?? undefined
  }

  *write(text: string, key = this.#key): Task<void> {
    yield* settled(this.#storage.setItem(key, text))
  }

  /** Copies `text` to the first free backup key, unless an earlier one holds it already. */
  *backUp(text: string): Task<void> {
    for (let count = 1; ; count++) {
      const kept = yield* this.read(this.#backupKey(count))
      if (kept === undefined) return yield* this.write(text, this.#backupKey(count))
      if (kept === text) return
    }
  }

  /** Removes the backups, last first so that a failure leaves no gap, and then the key. */
  *erase(): Task<void> {
    const keys = [this.#key]
    while ((yield* this.read(this.#backupKey(keys.length))) !== undefined) {
      keys.push(this.#backupKey(keys.length))
    }
    for (const key of keys.reverse()) yield* settled(this.#storage.removeItem(key))
  }

  #backupKey(count: number): string {
    return `${this.#key}.backup.${count}`
  }
}
