// Writes that no well-made app would make, on clients that disagree about their defaults.
import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { insert, move, optimistic, remove, transaction, type FunState } from 'funlens'
import { undoable } from 'funlens/addons'
import { expect, it } from 'vitest'
import * as Y from 'yjs'
import { bound, readCopy, readNow, send, sync, undoManagerOf } from '../addons/support/yjs.js'

interface Row {
  id?: number
  mark: string
  tags: string[]
}

interface Data {
  title?: string
  left: Row[]
  right: Row[]
  words: string[]
  grid: string[][]
  inner: { words: string[]; size?: number }
}

const row = (id: number | undefined, mark: string): Row =>
  id === undefined ? { mark, tags: [] } : { id, mark, tags: [] }

const DEFAULTS: Data[] = [
  {
    title: 'Plan',
    left: [row(0, 'a'), row(1, 'b'), row(1, 'b')],
    right: [],
    words: ['c', 'a', 'a'],
    grid: [['x'], []],
    inner: { words: [], size: 1 },
  },
  { left: [row(0, 'a'), row(2, 'c')], right: [], words: [], grid: [], inner: { words: ['w'] } },
]

type Pick = { a: number; b: number }
type Write = (state: FunState<Data>, pick: Pick, token: string) => void

const rowsOf = (state: FunState<Data>, n: number) => state.prop(n % 2 ? 'left' : 'right')
const itemOf = <T>(list: FunState<T[]>, n: number) =>
  list.peek().length ? (list.prop(n % list.peek().length) as FunState<T>) : undefined
const wordsOf = (state: FunState<Data>, n: number): FunState<string[]> =>
  [state.at('inner.words'), itemOf(state.prop('grid'), n)][n % 3] ?? state.prop('words')
const swap = <T>(list: FunState<T[]>, { a, b }: Pick) => {
  const [first, second] = [itemOf(list, a), itemOf(list, b)]
  const [x, y] = [first?.peek(), second?.peek()]
  first?.set(y!)
  second?.set(x!)
}
const moveItem = <T>(item: FunState<T> | undefined, list: FunState<T[]>, at: number) =>
  item && move(item, list, at)

/** These take nothing away, so every token that they write must be there in the end. */
const adding: Record<string, Write> = {
  insertRow: (state, { a, b }, token) =>
    insert(rowsOf(state, a), row(b < 8 ? b % 3 : undefined, token), b),
  insertFetched: (state, { a, b }) => insert(rowsOf(state, a), row(7, 'fetched'), b),
  insertWord: (state, { a, b }, token) => insert(wordsOf(state, a), token, b),
  insertLine: (state, { b }, token) => insert(state.prop('grid'), [token], b),
  changeId: (state, { a, b }) =>
    itemOf(rowsOf(state, a), a + b)
      ?.prop('id')
      .set(b % 3),
  title: (state, { a }) => (a ? state.prop('title').set(`${a}`) : remove(state.prop('title'))),
  size: (state, { a }) => state.at('inner.size').set(a),
  moveRow: (state, { a, b }) => moveItem(itemOf(rowsOf(state, a), a + b), rowsOf(state, b), a),
  moveWord: (state, { a, b }) => moveItem(itemOf(wordsOf(state, a), b), wordsOf(state, a), a),
  moveLine: (state, { a, b }) => moveItem(itemOf(state.prop('grid'), a), state.prop('grid'), b),
  swapWords: (state, pick) => swap(state.prop('words'), pick),
  sortWords: (state, { a }) => wordsOf(state, a).mod((words) => words.toSorted()),
  reverseRows: (state, { a }) => rowsOf(state, a).mod((rows) => rows.toReversed()),
}

const anyWrites: Record<string, Write> = {
  ...adding,
  // Of two rows with one id, this overwrites the fields, which other writes may overwrite in turn.
  swapRows: (state, pick) => swap(rowsOf(state, pick.a + pick.b), pick),
  tag(state, { a, b }, token) {
    const target = itemOf(rowsOf(state, a), b)
    if (target) insert(target.prop('tags'), token)
  },
  mark: (state, { a, b }) => itemOf(rowsOf(state, a), b)?.prop('mark').set('fetched'),
  copyRow: (state, { a, b }) =>
    rowsOf(state, a).mod((rows) => [...rows, ...structuredClone(rows.slice(b % 3, 3))]),
  moveTag(state, { a, b }) {
    const target = itemOf(rowsOf(state, a), b)
    if (target) moveItem(itemOf(wordsOf(state, b), a), target.prop('tags'), 0)
  },
  removeRow(state, { a, b }) {
    const target = itemOf(rowsOf(state, a), b)
    if (target) remove(target)
  },
  setWord: (state, { a, b }) => itemOf(wordsOf(state, a), b)?.set('a'),
  dropLine: (state, { a }) => state.prop('grid').mod((lines) => lines.toSpliced(a % 3, 1)),
  rewrite: (state, { a }, token) => wordsOf(state, a).mod((words) => [...words.slice(1), token]),
  reset: (state, { a }) => state.set(DEFAULTS[a % 2]),
}

const peer = fc.nat(2)
const pick = fc.record({ a: fc.nat(9), b: fc.nat(9) })

function anySteps(writes: Record<string, Write>, actions: string[], ...ways: string[]) {
  const write = fc.tuple(fc.constantFrom(...Object.keys(writes)), pick)
  const step = fc.oneof(
    {
      weight: 6,
      arbitrary: fc.record({
        at: peer,
        writes: fc.array(write, { minLength: 1, maxLength: 4 }),
        how: fc.constantFrom('commit', 'commit', 'optimistic', 'fail', ...ways),
      }),
    },
    { weight: 3, arbitrary: fc.record({ at: peer, deliver: fc.nat(9) }) },
    { weight: 2, arbitrary: fc.record({ at: peer, syncWith: peer }) },
    { weight: 3, arbitrary: fc.record({ at: peer, action: fc.constantFrom(...actions) }) },
  )
  return fc.array(step, { maxLength: 30, size: 'max' })
}

type Steps = ReturnType<typeof anySteps> extends fc.Arbitrary<infer T> ? T : never

const anyClients = fc.uniqueArray(fc.tuple(fc.nat(2 ** 32 - 1), fc.nat(1)), {
  selector: ([id]) => id,
  minLength: 3,
  maxLength: 3,
})

/** Plays the steps, checks each, and returns the tokens written and what everyone ends with. */
function play(clients: [number, number][], steps: Steps) {
  const peers = clients.map(([id, release]) => {
    const client = bound(DEFAULTS[release], id)
    const own = {
      ...client,
      defaults: DEFAULTS[release],
      inbox: [] as Uint8Array[],
      manager: undoManagerOf(client),
      history: undoable(client.state),
      reverts: [] as (() => void)[],
    }
    client.doc.on('update', (update, origin) => {
      if (origin === 'net') return
      for (const other of peers) if (other !== own) other.inbox.push(update)
    })
    return own
  })
  const tokens: string[] = []
  let serial = 0

  for (const step of steps) {
    const own = peers[step.at]
    const deliver = (at: number) =>
      own.inbox.splice(at % own.inbox.length, 1).map((u) => Y.applyUpdate(own.doc, u, 'net'))
    if ('deliver' in step) deliver(step.deliver)
    else if ('syncWith' in step) send(peers[step.syncWith], own)
    else if ('action' in step) {
      const actions = {
        seed: own.binding.seed,
        undo: own.history.undo,
        redo: own.history.redo,
        revert: () => own.reverts.shift()?.(),
        yjsUndo: () => own.manager.undo(),
        yjsRedo: () => own.manager.redo(),
      }
      actions[step.action]()
    } else {
      const fresh = step.writes.map(() => `<${++serial}>`)
      let expected: Data | undefined
      const write = () => {
        step.writes.forEach(([name, pick], at) => anyWrites[name](own.state, pick, fresh[at]))
        expected = own.state.peek()
        if (step.how === 'fail') throw new Error('Refused')
        // An update arrives while the transaction is open.
        if (step.how === 'nested') deliver(0)
      }
      if (step.how === 'fail') expect(() => transaction(write)).toThrow('Refused')
      else {
        if (step.how === 'optimistic') own.reverts.push(optimistic(write))
        else transaction(write)
        const text = JSON.stringify(expected)
        tokens.push(...fresh.filter((token) => text.includes(token)))
      }
    }
    expect(own.state.get()).toEqual(readNow(own, own.defaults))
  }

  // Once everything is written, no client's defaults show.
  sync(...peers)
  for (const own of peers) {
    own.binding.seed()
    sync(...peers)
  }
  const end = peers[0].state.get()
  for (const own of peers) expect(own.state.get()).toEqual(end)
  expect(readCopy(peers[1], peers[1].defaults)).toEqual(end)
  return { tokens, end }
}

const runs = { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 60) }

it('converges, and shows what a fresh read does, whatever is written, undone and reverted', () => {
  const actions = ['seed', 'undo', 'redo', 'revert', 'yjsUndo', 'yjsRedo']
  const steps = anySteps(anyWrites, actions, 'nested')
  fc.assert(
    fc.property(anyClients, steps, (clients, steps) => void play(clients, steps)),
    runs,
  )
})

it('loses no insert to another insert, a move, a sort, an id or a default', () => {
  const property = fc.property(anyClients, anySteps(adding, ['seed']), (clients, steps) => {
    const { tokens, end } = play(clients, steps)
    const text = JSON.stringify(end)
    expect(tokens.filter((token) => !text.includes(token))).toEqual([])
  })
  fc.assert(property, runs)
})

it("gives a peer the writer's state, and a Y.UndoManager each state that came before", () => {
  const write = fc.tuple(fc.constantFrom(...Object.keys(anyWrites)), pick)
  const commits = fc.array(fc.array(write, { minLength: 1, maxLength: 5 }), { maxLength: 10 })
  const property = fc.property(commits, (commits) => {
    const [writer, reader] = [bound(DEFAULTS[0]), bound(DEFAULTS[0])]
    const manager = undoManagerOf(writer)
    writer.doc.on('update', (update) => Y.applyUpdate(reader.doc, update))
    const expectEverywhere = (expected: Data) => {
      expect(writer.state.get()).toEqual(expected)
      expect(reader.state.get()).toEqual(expected)
      expect(readCopy(writer, DEFAULTS[0])).toEqual(expected)
    }
    let serial = 0
    for (const writes of commits) {
      const before = writer.state.get()
      const steps = manager.undoStack.length
      const after = transaction(() => {
        for (const [name, pick] of writes) anyWrites[name](writer.state, pick, `<${++serial}>`)
        return writer.state.peek()
      })
      expectEverywhere(after)
      if (manager.undoStack.length === steps || isDeepStrictEqual(before, after)) continue
      manager.undo()
      expectEverywhere(before)
      manager.redo()
      expectEverywhere(after)
    }
  })
  fc.assert(property, runs)
})
