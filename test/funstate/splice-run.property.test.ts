import fc from 'fast-check'
import { byId, computed, funState, insert, keys, onCommit, optimistic, pick, remove } from 'funlens'
import { applyChanges, transaction } from 'funlens'
import { count, where } from 'funlens/lists'
import { expect, it } from 'vitest'

const row = (id) => ({ id, n: 0 })
const interruptions = [
  'none',
  'read',
  'edit',
  'lane',
  'shift',
  'rename',
  'replace',
  'view',
  'fail',
  'revert',
  'count',
]

// Whatever is handed out is cloned, which a stand-in for the list would not survive.
it('a loop of inserts and removals can be interrupted by anything', () => {
  const steps = fc.array(fc.tuple(fc.constantFrom(...interruptions), fc.boolean()), {
    maxLength: 5,
  })
  const property = fc.property(steps, fc.boolean(), fc.boolean(), (steps, isWatched, hasLog) => {
    const model = { boards: [{ id: 'b', rows: Array.from({ length: 900 }, (_, id) => row(id)) }] }
    const [app, replica] = [funState(structuredClone(model)), funState(structuredClone(model))]
    const [board] = model.boards
    const handle = () => app.prop('boards').focus(byId(board.id))
    const rows = () => handle().prop('rows')
    const left = computed(() =>
      count(where(app.prop('boards').focus(byId('b')).prop('rows'), Boolean)).get(),
    )
    if (isWatched)
      for (const readable of [left, keys(rows()), rows().prop(3)]) readable.subscribe(() => {})
    if (hasLog) onCommit(app, ({ changes }) => applyChanges(replica, structuredClone(changes)))
    let serial = 1e5
    const spliceMany = (from) => {
      for (let i = 0; i < 60; i++) {
        if (i % 3) remove(rows().focus(byId(from.splice(i, 1)[0].id)))
        else {
          from.splice(i, 0, row(++serial))
          insert(rows(), row(serial), i)
        }
      }
    }
    const actions = {
      none() {},
      read: () => expect(structuredClone(app.get())).toEqual(model),
      edit: () => rows().focus(byId(board.rows[9].id)).prop('n').set(++board.rows[9].n),
      lane: () =>
        expect(structuredClone(app.prop('boards').prop(model.boards.indexOf(board)).get())).toEqual(
          board,
        ),
      shift: () =>
        insert(
          app.prop('boards'),
          { id: model.boards.unshift({ id: model.boards.length + 1 }) },
          0,
        ),
      rename: () =>
        handle()
          .prop('id')
          .set((board.id += '!')),
      replace: () => rows().set(structuredClone(board.rows)),
      view: () => onCommit(app.focus(pick(['boards'])), ({ changes }) => structuredClone(changes)),
      count: () => expect(left.get()).toBe(board.id === 'b' ? board.rows.length : 0),
      revert: () => optimistic(() => spliceMany([...board.rows]))(),
      fail() {
        const attempt = () => {
          spliceMany([...board.rows])
          throw new Error('refused')
        }
        expect(() => transaction(attempt)).toThrow('refused')
      },
    }
    for (const [name, isOneCommit] of steps) {
      const step = () => (spliceMany(board.rows), actions[name]())
      if (isOneCommit) transaction(step)
      else step()
    }
    actions.read()
    if (hasLog) expect(replica.get()).toEqual(model)
  })
  fc.assert(property, { seed: 13, numRuns: Number(process.env.RUNS ?? 40) })
})
