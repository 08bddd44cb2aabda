// The time of one emit, on a bus with four kinds of event that are sent in turn, as an app's are.
import assert from 'node:assert/strict'
import { EventEmitter } from 'eventemitter3'
import { createEvents } from 'funlens/events'
import { measure } from '../../harness/measure.js'

type Payload = { amount: number }

const [contender, count] = process.argv.slice(2)
const names = ['saved', 'opened', 'closed', 'moved']
const bus =
  contender === 'funlens' ? createEvents<Record<string, Payload>>() : new EventEmitter<string>()

const tally = { total: 0 }
for (const name of names) {
  for (let i = 0; i < Number(count); i++) {
    bus.on(name, ({ amount }: Payload) => {
      tally.total += amount
    })
  }
}

const payload = { amount: 1 }
const { ns, steps } = measure((step) => bus.emit(names[step & 3]!, payload))
assert.equal(tally.total, steps * Number(count))
console.log(ns)
