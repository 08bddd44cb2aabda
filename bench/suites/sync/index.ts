import { inProcess } from '../../harness/processes.js'
import type { Sampler, Suite, Work } from '../../harness/suite.js'

const sample = new URL('edit.ts', import.meta.url)

/** Bytes are the same in every round, so they are counted once. */
function sampler(way: string, rows: number, unit: 'ns' | 'bytes'): Sampler {
  const run = inProcess(sample, way, rows, unit)
  let counted: ReturnType<Sampler> | undefined
  return unit === 'ns' ? run : () => (counted ??= run())
}

function work(way: string, unit: 'ns' | 'bytes', atMost: number): Work {
  return {
    name: `${way}: ${unit === 'ns' ? 'time' : 'bytes'} for one edit to reach the other side`,
    unit,
    contenders: {
      '1,000 rows': sampler(way, 1_000, unit),
      '100,000 rows': sampler(way, 100_000, unit),
    },
    targets: [{ subject: '100,000 rows', peers: ['1,000 rows'], atMost }],
  }
}

const bursts = {
  receive: 'the other tab receives a burst of appends',
  outOfTurn: 'the other tab receives that burst out of turn',
  join: 'a tab joins after that burst',
  fold: 'the first write of a lone tab, 11 s after that burst',
}

function burst([kind, name]: [string, string]): Work {
  const run = (rows: number): Sampler => inProcess(new URL('burst.ts', import.meta.url), kind, rows)
  return {
    name: `tabs: ${name}`,
    unit: 'ms',
    contenders: { '10,000 rows': run(10_000), '100,000 rows': run(100_000) },
    targets: [{ subject: '100,000 rows', peers: ['10,000 rows'], atMost: 15 }],
  }
}

export default (): Suite => ({
  rounds: 3,
  works: [
    ...['tabs', 'worker', 'yjs'].flatMap((way) => [work(way, 'bytes', 2), work(way, 'ns', 5)]),
    ...Object.entries(bursts).map(burst),
  ],
})
