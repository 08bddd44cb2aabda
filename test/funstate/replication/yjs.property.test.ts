import fc from 'fast-check'
import { funState } from 'funlens'
import { bindYjs } from 'funlens/yjs'
import { expect, it } from 'vitest'
import * as Y from 'yjs'
import { anyEdit, createLedger, newBoard } from '../addons/support/board.js'

const peer = fc.nat(4)
const anyStep = fc.oneof(
  { weight: 6, arbitrary: fc.record({ at: peer, edit: anyEdit }) },
  { weight: 5, arbitrary: fc.record({ at: peer, deliver: fc.nat(9) }) },
  { weight: 1, arbitrary: fc.record({ at: peer, toggle: fc.constant(true) }) },
  { weight: 1, arbitrary: fc.record({ at: peer, syncWith: peer }) },
)

/** What a client that opens the document now would show. */
function freshRead(doc: Y.Doc) {
  const state = funState(newBoard())
  bindYjs(state, doc.getMap('board')).dispose()
  return state.get()
}

it('converges under random edits, delays and partitions, and loses an edit only to a conflict', () => {
  const clientIds = fc.uniqueArray(fc.nat(), { minLength: 3, maxLength: 5 })
  const property = fc.property(clientIds, fc.array(anyStep, { size: 'medium' }), (ids, steps) => {
    const ledger = createLedger()
    const peers = ids.map((clientID) => {
      const doc = Object.assign(new Y.Doc(), { clientID })
      const state = funState(newBoard())
      const binding = bindYjs(state, doc.getMap('board'))
      const own = { doc, state, inbox: [] as Uint8Array[], isOnline: true }
      doc.on('update', (update, origin) => {
        if (origin !== binding || !own.isOnline) return
        for (const other of peers) if (other !== own && other.isOnline) other.inbox.push(update)
      })
      return own
    })
    const sync = (to, from) =>
      Y.applyUpdate(to.doc, Y.encodeStateAsUpdate(from.doc, Y.encodeStateVector(to.doc)))

    for (const step of steps) {
      const own = peers[step.at % peers.length]
      if ('edit' in step) ledger.perform(own.state, `peer${own.doc.clientID}`, step.edit)
      else if ('toggle' in step) own.isOnline = !own.isOnline
      else if ('syncWith' in step) sync(own, peers[step.syncWith % peers.length])
      else
        for (const update of own.inbox.splice(step.deliver % own.inbox.length, 1))
          Y.applyUpdate(own.doc, update)
      expect(own.state.get()).toEqual(freshRead(own.doc))
    }

    for (const other of peers) sync(peers[0], other)
    for (const other of peers) sync(other, peers[0])
    for (const { state } of peers) expect(state.get()).toEqual(peers[0].state.get())
    ledger.expectNothingLost(peers[0].state.get())
  })
  fc.assert(property, { seed: 7, numRuns: 100 })
})

it('carries any sequence of whole JSON states', () => {
  const key = fc.constantFrom('a', 'b', '0', '$moved', '__proto__')
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, 1, 'x', true),
      fc.array(tie('json'), { maxLength: 3 }),
      fc.dictionary(key, tie('json'), { maxKeys: 3, noNullPrototype: true }),
      fc.uniqueArray(fc.record({ id: fc.nat(4), a: tie('json') }), { selector: ({ id }) => id }),
    ),
  }))
  const states = fc.array(fc.record({ a: json, b: json }), { minLength: 2, maxLength: 6 })
  const property = fc.property(states, ([initial, ...later]) => {
    const [near, far] = [funState(initial), funState(initial)]
    const [nearDoc, farDoc] = [new Y.Doc(), new Y.Doc()]
    nearDoc.on('update', (update) => Y.applyUpdate(farDoc, update))
    bindYjs(near, nearDoc.getMap())
    bindYjs(far, farDoc.getMap())
    for (const value of later) {
      near.set(value)
      expect(far.get()).toEqual(value)
    }
  })
  fc.assert(property, { seed: 7, numRuns: 300 })
})
