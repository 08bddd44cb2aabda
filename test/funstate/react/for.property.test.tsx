// @vitest-environment jsdom
import { act, cleanup, render } from '@testing-library/react'
import fc from 'fast-check'
import { funState, insert, move, remove, transaction } from 'funlens'
import { For } from 'funlens/react'
import { expect, it } from 'vitest'
import { pageText, renderLog } from './support.js'

const edits = {
  insert: (list, at, _, serial) => insert(list, { id: serial, n: 0 }, at),
  remove: (list, at) => remove(list.prop(at)),
  move: (list, at, to) => move(list.prop(at), list, to),
  edit: (list, at, _, serial) => list.at(`${at}.n`).set(serial),
  reverse: (list) => list.mod((rows) => rows.toReversed()),
  replace: (list, at, _, serial) => list.prop(at).mod(({ id }) => ({ id, n: serial })),
  rewrite: (list, at, _, n) => list.mod((rows) => rows.with(at, { ...rows[at], n })),
  rename: (list, at, _, serial) => list.at(`${at}.id`).set(serial),
  supplant(list, at, _, serial) {
    insert(list, { id: list.at(`${at}.id`).get(), n: serial })
    remove(list.prop(at))
  },
  fail(list, at) {
    const attempt = () => {
      list.at(`${at}.n`).set(-1)
      throw new Error('refused')
    }
    expect(() => transaction(attempt)).toThrow('refused')
  },
  clear: (list) => list.set([]),
}
const edit = fc.tuple(
  fc.constantFrom('insert', 'insert', ...Object.keys(edits)),
  fc.nat(9),
  fc.nat(9),
)

it('shows the list after any events, having rendered just the rows that are new or edited', () => {
  const property = fc.property(fc.array(fc.array(edit, { maxLength: 4 })), (events) => {
    const list = funState([1, 2, 3].map((id) => ({ id, n: 0 })))
    const log = renderLog()
    const show = ({ id, n }) => `${id}:${n};`
    const row = (handle, id) => {
      log.note(id)
      return show(handle.get())
    }
    render(<For each={list}>{row}</For>)
    log.take()
    let serial = 3
    for (const event of events) {
      const before = list.get()
      act(() => {
        for (const [name, at, to] of event) {
          const length = list.prop('length').get()
          edits[length ? name : 'insert'](list, length && at % length, to, ++serial)
        }
      })
      const changed = list.get().filter((each) => !before.includes(each))
      expect(pageText()).toBe(list.get().map(show).join(''))
      expect(log.take()).toEqual(changed.map(({ id }) => id))
    }
  })
  fc.assert(property.afterEach(cleanup), { seed: 1, numRuns: 150 })
})
