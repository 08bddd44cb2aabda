const TIMERS = ['setTimeout', 'setInterval', 'requestAnimationFrame'] as const

type StartTimer = (callback: unknown, ...rest: unknown[]) => unknown

/** Runs `fn`. Each timer that it starts will make its calls through `around`. */
export function wrapTimers(around: (call: () => void) => void, fn: () => void): void {
  const page = globalThis as unknown as Record<(typeof TIMERS)[number], StartTimer>
  const originals = TIMERS.map((name) => [name, page[name]] as const)
  for (const [name, start] of originals) {
    page[name] = (callback, ...rest) => {
      if (typeof callback !== 'function') return start(callback, ...rest)
      const call = callback as (...args: unknown[]) => void
      return start((...args: unknown[]) => around(() => call(...args)), ...rest)
    }
  }
  try {
    fn()
  } finally {
    for (const [name, start] of originals) page[name] = start
  }
}
