// Several pages of one site in one thread, each with its own globals, timers and inbox. Nothing
// reaches a page until the test lets it, and nothing at all while the page sleeps.
import { AsyncLocalStorage } from 'node:async_hooks'
import { microtasks } from './storage.js'

type Items = Record<string, string>
type Phase = 'awake' | 'frozen' | 'cached' | 'closed'

interface Task {
  /** Tasks of one queue run in order. */
  queue: string
  page?: Page
  run(): void
}

const GLOBALS = [
  'window',
  'document',
  'navigator',
  'BroadcastChannel',
  'setTimeout',
  'clearTimeout',
]
const running = new AsyncLocalStorage<Page>()
let time = Date.now()

/** Has the globals answer for whichever page is running. Returns the way to put them back. */
export function installBrowser() {
  const realNow = Date.now
  const originals = GLOBALS.map((name) => Object.getOwnPropertyDescriptor(globalThis, name))
  for (const name of GLOBALS) {
    let outside = globalThis[name]
    const get = () => (running.getStore() ? running.getStore()![name] : outside)
    // The test runner swaps the timers for its own, and back.
    const set = (value: unknown) => running.getStore() || (outside = value)
    Object.defineProperty(globalThis, name, { get, set, configurable: true })
  }
  Date.now = () => time
  return () => {
    Date.now = realNow
    GLOBALS.forEach((name, at) => {
      if (originals[at]) Object.defineProperty(globalThis, name, originals[at])
      else delete globalThis[name]
    })
  }
}

export class Browser {
  readonly pages: Page[] = []
  /** What `localStorage` and the async storage hold. */
  readonly items: Items
  readonly posted: unknown[] = []
  readonly hasLocks: boolean
  tasks: Task[] = []
  /** How many of the next calls to a storage fail. */
  failures = 0
  /** How many characters the storage has room for. */
  quota = Infinity
  /** Told when a page overwrites a text that it has not read. */
  onBlindWrite?: (lost: string, writer: Page | undefined) => void
  readonly writers = new Map<string, Page>()
  readonly locks = new Map<string, { page: Page; grant(): void; reject(error: Error): void }[]>()

  constructor({ items = {} as Items, hasLocks = true } = {}) {
    this.items = items
    this.hasLocks = hasLocks
  }

  open(session: Items = {}) {
    return this.pages[this.pages.push(new Page(this, session)) - 1]
  }

  /** Runs one task, of the queue chosen by `pick`. False if none can run. */
  async step(pick = 0) {
    const heads = new Map<string, Task>()
    for (const task of this.tasks) if (!heads.has(task.queue)) heads.set(task.queue, task)
    const ready = [...heads.values()].filter(({ page }) => !page || page.phase === 'awake')
    const task = ready[pick % ready.length]
    if (!task) return false
    this.tasks.splice(this.tasks.indexOf(task), 1)
    if (task.page) task.page.run(task.run)
    else task.run()
    await microtasks()
    return true
  }

  /** Moves the clock on, and fires the timers that are due. Messages and the storage stall. */
  async wait(ms: number) {
    time += ms
    for (const page of this.pages) {
      for (const timer of page.phase === 'awake' ? [...page.timers] : []) {
        if (timer.at <= time && page.timers.delete(timer)) page.run(timer.run)
      }
    }
    await microtasks()
  }

  async deliver() {
    await microtasks()
    for (let count = 0; await this.step(count); count++) {
      if (count > 3000) throw new Error('The pages never stop talking.')
    }
  }

  /** Goes on until no page that is awake has anything left to do. */
  async settle() {
    await this.deliver()
    for (let count = 0; this.pages.some((page) => page.phase === 'awake' && page.timers.size);) {
      if (count++ > 100) throw new Error('The pages never stop saving.')
      await this.wait(300)
      await this.deliver()
    }
  }
}

export class Page {
  phase: Phase = 'awake'
  readonly timers = new Set<{ at: number; run(): void }>()
  readonly channels = new Set<EventTarget & { name: string }>()
  readonly document = Object.assign(new EventTarget(), { hidden: false })
  readonly window
  readonly navigator
  readonly BroadcastChannel
  /** A storage like IndexedDB: calls take effect in the order they were made, and answer later. */
  readonly asyncStorage
  readonly session: Items
  readonly #browser: Browser
  readonly #id: number
  readonly #lastRead = new Map<string, string | undefined>()

  constructor(browser: Browser, session: Items) {
    this.#browser = browser
    this.#id = browser.pages.length
    this.session = session
    const localStorage = this.#storage(browser.items, true)
    const sessionStorage = this.#storage(session, false)
    this.window = Object.assign(new EventTarget(), { localStorage, sessionStorage })
    this.navigator = { locks: browser.hasLocks ? { request: this.#requestLock } : undefined }
    this.BroadcastChannel = this.#channelClass()
    const disk = this.#storage(browser.items, false)
    this.asyncStorage = {
      getItem: (key: string) => this.#later(() => disk.getItem(key)),
      setItem: (key: string, text: string) => this.#later(() => disk.setItem(key, text)),
      removeItem: (key: string) => this.#later(() => disk.removeItem(key)),
    }
  }

  readonly setTimeout = (run: () => void, ms = 0) => {
    const timer = { at: time + ms, run }
    this.timers.add(timer)
    return timer
  }

  readonly clearTimeout = (timer) => void this.timers.delete(timer)

  run<T>(fn: () => T): T {
    return running.run(this, fn)
  }

  /** A frozen page has its messages held. One in the back-forward cache has them dropped. */
  async sleep(phase: Exclude<Phase, 'awake'>) {
    if (this.phase === 'awake') {
      this.document.hidden = true
      this.#fire(this.document, 'visibilitychange')
      if (phase !== 'frozen') this.#fire(this.window, 'pagehide')
      await microtasks()
    }
    this.phase = phase
    if (phase === 'frozen') return
    const isDropped = ({ page, queue }: Task) =>
      page === this && (phase === 'closed' || queue.includes('>'))
    this.#browser.tasks = this.#browser.tasks.filter((task) => !isDropped(task))
    if (phase === 'closed') for (const name of this.#browser.locks.keys()) this.#unlock(name)
  }

  async wake() {
    const wasCached = this.phase === 'cached'
    this.phase = 'awake'
    this.document.hidden = false
    if (wasCached) this.#fire(this.window, 'pageshow')
    this.#fire(this.document, 'visibilitychange')
    await microtasks()
  }

  #fire(target: EventTarget, type: string, fields = {}) {
    this.run(() => target.dispatchEvent(Object.assign(new Event(type), fields)))
  }

  #tellOthers(kind: string, run: (page: Page) => void) {
    for (const page of this.#browser.pages) {
      if (page === this || page.phase === 'cached' || page.phase === 'closed') continue
      const queue = `${kind} ${this.#id}>${page.#id}`
      this.#browser.tasks.push({ queue, page, run: () => run(page) })
    }
  }

  #storage(items: Items, hasEvents: boolean) {
    const browser = this.#browser
    const check = () => {
      if (browser.failures > 0 && browser.failures--) throw new Error('The storage is down.')
    }
    const change = (key: string, newValue: string | null) => {
      check()
      const used = Object.values({ ...items, [key]: newValue ?? '' }).join('').length
      if (newValue && used > browser.quota) throw new Error('The quota has been exceeded.')
      if (key in items && this.#lastRead.get(key) !== items[key]) {
        browser.onBlindWrite?.(items[key], browser.writers.get(key))
      }
      browser.writers.set(key, this)
      if (newValue === null) delete items[key]
      else items[key] = newValue
      if (!hasEvents) return
      this.#tellOthers('storage', (page) => {
        page.#fire(page.window, 'storage', { key, newValue, storageArea: page.window.localStorage })
      })
    }
    return {
      getItem: (key: string) => (check(), this.#lastRead.set(key, items[key]), items[key] ?? null),
      setItem: change,
      removeItem: (key: string) => change(key, null),
    }
  }

  #later<T>(perform: () => T) {
    return new Promise<T>((resolve, reject) => {
      const run = () => {
        try {
          const result = perform()
          this.#answer('answer', () => resolve(result))
        } catch (error) {
          this.#answer('answer', () => reject(error))
        }
      }
      this.#browser.tasks.push({ queue: 'disk', run })
    })
  }

  #answer(kind: string, run: () => void) {
    if (this.phase === 'closed') return
    this.#browser.tasks.push({ queue: `${kind} ${this.#id}`, page: this, run })
  }

  #channelClass() {
    const { channels } = this
    const post = (name: string, message: unknown) => {
      const sent = structuredClone(message)
      this.#browser.posted.push(sent)
      const listening = new Set(this.#browser.pages.flatMap((page) => [...page.channels]))
      this.#tellOthers('message', (page) => {
        for (const channel of [...page.channels]) {
          if (channel.name !== name || !listening.has(channel)) continue
          page.#fire(channel, 'message', { data: structuredClone(sent) })
        }
      })
    }
    return class extends EventTarget {
      readonly name: string
      constructor(name: string) {
        super()
        this.name = name
        channels.add(this)
      }
      postMessage = (message: unknown) => post(this.name, message)
      close = () => void channels.delete(this)
    }
  }

  /** Takes this page's requests, or one of them, out of the line for a lock. */
  #unlock(name: string, only?: object) {
    const line = this.#browser.locks.get(name)!
    const rest = line.filter((request) => (only ? request !== only : request.page !== this))
    this.#browser.locks.set(name, rest)
    if (rest[0] !== line[0]) rest[0]?.grant()
  }

  readonly #requestLock = (name: string, options: LockOptions, hold: () => Promise<void>) =>
    new Promise<void>((resolve, reject) => {
      const { locks } = this.#browser
      const line = locks.get(name) ?? []
      const end = () => resolve(this.#unlock(name, request))
      const grant = () => this.#answer('lock', () => void hold().then(end))
      const request = { page: this, grant, reject }
      if (options.steal) line.splice(0, 1, request)[0]?.reject(new Error('The lock was stolen.'))
      else line.push(request)
      locks.set(name, line)
      if (line[0] === request) grant()
      options.signal?.addEventListener('abort', () => {
        this.#unlock(name, request)
        reject(new Error('The request was aborted.'))
      })
    })
}
