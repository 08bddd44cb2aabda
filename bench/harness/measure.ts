const WARM_UP_MS = 250
const BATCH_MS = 20
const BATCHES = 11

export function median(samples: number[]): number {
  const sorted = samples.toSorted((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2
}

/** Grows a batch of steps until it takes long enough to time. */
function nextSize(size: number, ms: number): number {
  return ms < BATCH_MS ? Math.ceil(size * Math.min(2, BATCH_MS / ms)) : size
}

/**
 * The median time of `step` in nanoseconds, once it is warm, and how often it ran in all, which the
 * caller needs to check the result. `step` is given a running count.
 */
export function measure(step: (count: number) => void): { ns: number; steps: number } {
  let steps = 0
  const time = (size: number): number => {
    const start = performance.now()
    for (const end = steps + size; steps < end; steps++) step(steps)
    return performance.now() - start
  }

  let size = 1
  for (let spent = 0; spent < WARM_UP_MS;) {
    const ms = time(size)
    spent += ms
    size = nextSize(size, ms)
  }
  const ms = median(Array.from({ length: BATCHES }, () => time(size)))
  return { ns: (ms * 1e6) / size, steps }
}

/** As `measure`, for a step that may give a promise. One that gives none is not made to wait. */
export async function measureAsync(
  step: () => Promise<unknown> | void,
): Promise<{ ns: number; steps: number }> {
  let steps = 0
  const time = async (size: number): Promise<number> => {
    const start = performance.now()
    for (const end = steps + size; steps < end; steps++) {
      const pending = step()
      if (pending) await pending
    }
    return performance.now() - start
  }

  let size = 1
  for (let spent = 0; spent < WARM_UP_MS;) {
    const ms = await time(size)
    spent += ms
    size = nextSize(size, ms)
  }
  const times: number[] = []
  while (times.length < BATCHES) times.push(await time(size))
  return { ns: (median(times) * 1e6) / size, steps }
}

/** The bytes of heap that what `build` returns keeps alive. */
export function retainedBytes<T>(build: () => T): { bytes: number; built: T } {
  const used = (): number => {
    gc!()
    gc!()
    return process.memoryUsage().heapUsed
  }
  const before = used()
  const built = build()
  return { bytes: used() - before, built }
}
