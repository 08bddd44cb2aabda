// Runs the suites named, or all of them, and prints each figure and how it stands to its target.
import { readdirSync } from 'node:fs'
import { cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { median } from './harness/measure.js'
import type { Suite, Work } from './harness/suite.js'

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string' }, work: { type: 'string' }, only: { type: 'string' } },
})

const figure = (value: number): string =>
  value.toLocaleString('en', { maximumSignificantDigits: 3 })

/** Rounds are interleaved, each in another order, so that a slow spell falls on everyone alike. */
async function sample(work: Work, rounds: number): Promise<Map<string, number[]>> {
  const names = Object.keys(work.contenders).filter((name) =>
    new RegExp(options.only ?? '').test(name),
  )
  const samples = new Map<string, number[]>(names.map((name) => [name, []]))
  for (let round = 0; round < rounds; round++) {
    for (const [i] of names.entries()) {
      const name = names[(i + round) % names.length]!
      const value = await work.contenders[name]!()
      if (!Number.isFinite(value)) throw new Error(`${work.name}: ${name} gave ${value}.`)
      samples.get(name)!.push(value)
    }
  }
  return samples
}

function print(work: Work, samples: Map<string, number[]>): void {
  const cost = (name: string): number => median(samples.get(name)!)
  const width = Math.max(...[...samples.keys()].map((name) => name.length))
  console.log(`\n${work.name}`)
  for (const [name, all] of samples) {
    const range = `${figure(Math.min(...all))} to ${figure(Math.max(...all))}`
    console.log(
      `  ${name.padEnd(width)} ${figure(cost(name)).padStart(11)} ${work.unit}  (${range})`,
    )
  }
  for (const { subject, peers, atMost } of work.targets) {
    if (![subject, ...peers].every((name) => samples.has(name))) continue
    const best = peers.toSorted((a, b) => cost(a) - cost(b))[0]!
    const ratio = cost(subject) / cost(best)
    const verdict = ratio <= atMost ? 'met   ' : 'MISSED'
    console.log(
      `  ${verdict} ${subject} / ${best} = ${figure(ratio)}, target at most ${figure(atMost)}`,
    )
  }
}

const known = readdirSync(new URL('suites', import.meta.url))
const unknown = positionals.filter((name) => !known.includes(name))
if (unknown.length) {
  console.error(`No suite is named ${unknown.join(' or ')}. There are: ${known.join(', ')}.`)
  process.exit(2)
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`)
for (const name of positionals.length ? positionals : known) {
  const { default: open } = (await import(`./suites/${name}/index.js`)) as {
    default: () => Suite | Promise<Suite>
  }
  const suite = await open()
  console.log(`\n== ${name}`)
  try {
    for (const work of suite.works.filter((work) =>
      new RegExp(options.work ?? '').test(work.name),
    )) {
      print(work, await sample(work, Number(options.rounds ?? suite.rounds ?? 5)))
    }
  } finally {
    await suite.close?.()
  }
}
