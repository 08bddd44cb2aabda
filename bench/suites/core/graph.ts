// The work on signal graphs. Each file in graphs/ describes one library to `runGraph`.
import assert from 'node:assert/strict'
import { measure } from '../../harness/measure.js'

export interface Signals<Source, Node> {
  source(value: number): Source
  write(source: Source, value: number): void
  computed(fn: () => number): Node
  read(node: Source | Node): number
  effect(fn: () => void): void
}

const SIZE = 100

const times = <T>(make: (i: number) => T): T[] => Array.from({ length: SIZE }, (_, i) => make(i))

/** The argument is the shape of the graph. A step is one write to its source. */
export function runGraph<Source, Node>({
  source,
  write,
  computed,
  read,
  effect,
}: Signals<Source, Node>): void {
  const head = source(0)
  const shapes: Record<string, () => { ends: Node[]; expected: (value: number) => number }> = {
    chain() {
      let end = computed(() => read(head) + 1)
      for (let i = 1; i < SIZE; i++) {
        const previous = end
        end = computed(() => read(previous) + 1)
      }
      return { ends: [end], expected: (value) => value + SIZE }
    },
    diamond() {
      const sides = times(() => computed(() => read(head) % 1000))
      const sum = computed(() => sides.reduce((total, side) => total + read(side), 0))
      return { ends: [sum], expected: (value) => (value % 1000) * SIZE }
    },
    'fan-out': () => ({
      ends: times((i) => computed(() => read(head) + i)),
      expected: (value) => value + SIZE - 1,
    }),
  }

  const { ends, expected } = shapes[process.argv[2]!]!()
  const seen: number[] = []
  let runs = -ends.length
  ends.forEach((end, i) =>
    effect(() => {
      runs++
      seen[i] = read(end)
    }),
  )
  const { ns, steps } = measure((step) => write(head, step + 1))
  assert.equal(runs, steps * ends.length)
  assert.equal(seen.at(-1), expected(steps))
  console.log(ns)
}
