// Clients of one Yjs document, with a binding and without.
import { funState } from 'funlens'
import { bindYjs } from 'funlens/yjs'
import * as Y from 'yjs'

export function docOf(clientID?: number) {
  const doc = new Y.Doc()
  if (clientID !== undefined) doc.clientID = clientID
  return { doc, map: doc.getMap<unknown>('app') }
}

export function bound<T extends object>(defaults: T, clientID?: number) {
  const { doc, map } = docOf(clientID)
  const state = funState(defaults)
  const binding = bindYjs(state, map, {
    onError(error) {
      throw error
    },
  })
  return { doc, map, state, binding }
}

type Peer = { doc: Y.Doc }

export function send(from: Peer, to: Peer) {
  Y.applyUpdate(to.doc, Y.encodeStateAsUpdate(from.doc, Y.encodeStateVector(to.doc)), 'net')
}

/** Everyone hears everyone, in the order given, until nobody has more to say. */
export function sync(...peers: Peer[]) {
  const versions = () => peers.map(({ doc }) => Y.encodeSnapshot(Y.snapshot(doc)).join()).join()
  for (let before; before !== (before = versions());) {
    for (const from of peers) for (const to of peers) if (from !== to) send(from, to)
  }
}

/** Two clients that share a document with `defaults` in it. */
export function seededPair<T extends object>(defaults: T) {
  const pair = [bound(defaults), bound(defaults)] as const
  pair[0].binding.seed()
  sync(...pair)
  return pair
}

/** What a client that binds to this very document now would show. */
export function readNow<T extends object>({ doc }: Peer, defaults: T) {
  const state = funState(defaults)
  bindYjs(state, doc.getMap('app')).dispose()
  return state.get()
}

/** What a client that loads a copy of the document would show. */
export function readCopy<T extends object>(peer: Peer, defaults: T) {
  const copy = docOf()
  send(peer, copy)
  return readNow(copy, defaults)
}

export function undoManagerOf({ map, binding }: { map: Y.Map<unknown>; binding: object }) {
  return new Y.UndoManager(map, { trackedOrigins: new Set([binding]), captureTimeout: 0 })
}
