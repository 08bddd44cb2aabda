import { funState, type FunState } from 'funlens'
import { connectStore, exposeStore } from 'funlens/worker'
import { bindYjs } from 'funlens/yjs'
import { expect } from 'vitest'
import * as Y from 'yjs'
import { newState, type State } from './marked-edits.js'
import { microtasks } from './storage.js'

/** Two ends that pass copies to each other, as soon as the sender has finished. */
function ports() {
  const ends = [new EventTarget(), new EventTarget()]
  return ends.map((end, at) => {
    const postMessage = (message: unknown) => {
      const event = Object.assign(new Event('message'), { data: structuredClone(message) })
      queueMicrotask(() => ends[1 - at].dispatchEvent(event))
    }
    return Object.assign(end, { postMessage }) as MessagePort
  })
}

function yjsPeer(state: FunState<State>) {
  const [near, far, peer] = [new Y.Doc(), new Y.Doc(), funState(newState().board)]
  near.on('update', (update: Uint8Array) => queueMicrotask(() => Y.applyUpdate(far, update)))
  bindYjs(peer, far.getMap())
  bindYjs(state.prop('board'), near.getMap())
  return peer
}

/**
 * A worker's mirror of a store and, if `hasPeer`, a Yjs peer of its board. Yjs carries neither Sets
 * nor Maps, and is not sent what a storage or another tab brings.
 */
export function followers(store: { state: FunState<State> }, hasPeer: boolean) {
  const [near, far] = ports()
  exposeStore({ name: 'app', shared: store } as never, near)
  const connected = connectStore(far)
  let peer = hasPeer ? yjsPeer(store.state) : undefined
  return {
    /** A wipe ends the binding, so the next user gets a new document. */
    afterWipe: () => void (peer &&= yjsPeer(store.state)),
    async check() {
      const mirror = await connected
      await microtasks()
      expect(mirror.state.get(), 'the mirror').toEqual(store.state.get())
      if (peer) expect(peer.get(), 'the Yjs peer').toEqual(store.state.get().board)
    },
  }
}
