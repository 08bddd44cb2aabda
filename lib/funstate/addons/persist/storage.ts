import { isThenable } from '../../internal.js'
import { eagerly, settled, type Task } from './eagerly.js'

/** Text by key, as in `localStorage` or React Native's `AsyncStorage`. Any method may be async. */
export interface PersistStorage {
  getItem(key: string): string | null | undefined | PromiseLike<string | null | undefined>
  setItem(key: string, text: string): unknown
  removeItem(key: string): unknown
}

export type StorageChoice = PersistStorage | 'local' | 'session'

/** A storage cannot list its keys, and a backup that was recovered may have been removed by hand. */
const LONGEST_GAP = 4

/** What is kept beside a key, under `<key>.<name>`, besides the numbered backups. */
const SIDE_KEYS = ['conflicts', 'unsaved'] as const

/** The last task in line for each key. A store that is made anew waits for its predecessor's save. */
const queues = /* @__PURE__ */ new WeakMap<PersistStorage, Map<string, Promise<void>>>()

/** Nothing on a server, where even a `localStorage` of the runtime's would be shared by all users. */
export function findStorage(choice: StorageChoice): PersistStorage | undefined {
  if (typeof choice !== 'string') return choice
  if (typeof window === 'undefined') return undefined
  const storage = window[`${choice}Storage`] as PersistStorage | null | undefined
  if (storage) return storage
  throw new Error(
    `this host has no ${choice}Storage. Give persist() a storage, such as React Native's AsyncStorage.`,
  )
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
export class StorageEntry {
  readonly storage: PersistStorage
  /** Known from the first read on. */
  isAsync = false
  readonly #key: string
  /** Where another library kept the data. It is read while the key is empty, and moved by a write. */
  readonly #formerKey: string | undefined
  /** What the last read found there. */
  #formerText: string | undefined

  constructor(storage: PersistStorage, key: string, formerKey?: string) {
    this.storage = storage
    this.#key = key
    this.#formerKey = formerKey
  }

  /** Runs `task` once those before it have ended, and at once if there are none. */
  inTurn<T>(task: Task<T>): Promise<T> {
    const key = this.#key
    const queue = queues.get(this.storage) ?? new Map<string, Promise<void>>()
    const before = queue.get(key)
    let release: () => void
    const turn = new Promise<void>((resolve) => (release = resolve))
    queues.set(this.storage, queue.set(key, turn))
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

  *read(): Task<string | undefined> {
    const text = yield* this.#get(this.#key)
    const former = text === undefined ? this.#formerKey : undefined
    this.#formerText = former === undefined ? undefined : yield* this.#get(former)
    return text ?? this.#formerText
  }

  *write(text: string): Task<void> {
    const former = this.#formerText
    if (former === undefined) return yield* this.#set(this.#key, text)
    try {
      yield* this.#set(this.#key, text)
    } catch (error) {
      // There may be no room for both. Only a synchronous storage is sure to get to the end of a swap.
      if (this.isAsync) throw error
      yield* this.#remove(this.#formerKey!)
      try {
        return yield* this.#set(this.#key, text)
      } catch {
        yield* this.#set(this.#formerKey!, former)
        throw error
      }
    }
    yield* this.#remove(this.#formerKey!)
  }

  /** Replaces what is kept beside the key under `name` by what `next` makes of it. */
  *keepBeside(name: (typeof SIDE_KEYS)[number], next: (kept?: string) => string): Task<void> {
    const key = `${this.#key}.${name}`
    yield* this.#set(key, next(yield* this.#get(key)))
  }

  /** Copies `text`, which was just read, to the first free backup key, unless it is safe already. */
  *backUp(text: string): Task<void> {
    // Under another library's key it can stay where it is.
    if (text === this.#formerText) return void (this.#formerText = undefined)
    for (let count = 1; ; count++) {
      const kept = yield* this.#get(this.#backupKey(count))
      if (kept === undefined) return yield* this.#set(this.#backupKey(count), text)
      if (kept === text) return
    }
  }

  /** Removes all that is kept beside the key: the backups last first, so that a failure leaves no gap. */
  *eraseCopies(): Task<void> {
    const keys: string[] = []
    for (let count = 1, last = 0; count <= last + LONGEST_GAP; count++) {
      if ((yield* this.#get(this.#backupKey(count))) === undefined) continue
      keys.push(this.#backupKey((last = count)))
    }
    keys.push(...SIDE_KEYS.map((name) => `${this.#key}.${name}`))
    if (this.#formerKey) keys.push(this.#formerKey)
    this.#formerText = undefined
    for (const key of keys.reverse()) yield* this.#remove(key)
  }

  *erase(): Task<void> {
    yield* this.eraseCopies()
    yield* this.#remove(this.#key)
  }

  *#get(key: string): Task<string | undefined> {
    const answer = this.storage.getItem(key)
    this.isAsync = isThenable(answer)
    return (yield* settled(answer)) ?? undefined
  }

  *#set(key: string, text: string): Task<void> {
    yield* settled(this.storage.setItem(key, text))
  }

  *#remove(key: string): Task<void> {
    yield* settled(this.storage.removeItem(key))
  }

  #backupKey(count: number): string {
    return `${this.#key}.backup.${count}`
  }
}
