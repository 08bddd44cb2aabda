/** A storage in memory, whose contents a test can read and set as `items`. */
export function memoryStorage(items: Record<string, string> = {}) {
  return {
    items,
    getItem: (key: string) => items[key] ?? null,
    setItem: (key: string, text: string) => void (items[key] = text),
    removeItem: (key: string) => void delete items[key],
  }
}

/** The same, but each call waits until the test lets it through, or makes it fail. */
export function gatedStorage(items: Record<string, string> = {}) {
  const inner = memoryStorage(items)
  const waiting: ((error?: Error) => void)[] = []
  const gate = <T>(perform: () => T) =>
    new Promise<T>((resolve, reject) => {
      waiting.push((error) => (error ? reject(error) : resolve(perform())))
    })
  const storage = {
    items,
    waiting,
    getItem: (key: string) => gate(() => inner.getItem(key)),
    setItem: (key: string, text: string) => gate(() => inner.setItem(key, text)),
    removeItem: (key: string) => gate(() => inner.removeItem(key)),
    /** Ends the latest call, so that calls that overlap would land out of order. */
    async pass(error?: Error) {
      waiting.pop()?.(error)
      await microtasks()
    },
    async drain() {
      await microtasks()
      while (waiting.length) await storage.pass()
    },
  }
  return storage
}

/** Lets promise chains run out, whether or not timers are faked. */
export async function microtasks() {
  for (let i = 0; i < 30; i++) await undefined
}

export function envelope(state: unknown, version = 0) {
  return JSON.stringify({ funlens: 1, version, removed: [], state })
}

export function stateIn(storage: { items: Record<string, string> }, key = 'app') {
  return JSON.parse(storage.items[key]).state
}
