import fc from 'fast-check'
import { all, byId, computed, effect, funState, initialValue, insert, keys } from 'funlens'
import { move, optimistic, remove, transaction } from 'funlens'
import { origins, undoable } from 'funlens/addons'
import { count, groupBy, max, min, slice, sortBy, sum, where } from 'funlens/lists'
import { beforeAll, expect, it, vi } from 'vitest'
import { Dice } from '../support/random-data.js'

beforeAll(() => {
  vi.stubGlobal('console', { ...console, warn() {} })
  return vi.unstubAllGlobals
})

const BAD = new Error('a callback threw')
const KINDS = ['list', 'list', 'twins', 'record', 'map', 'computed']

/** The value, or else the error. */
function outcome(read) {
  try {
    return read()
  } catch (error) {
    if (error !== BAD) throw error
    return error
  }
}

function stableSort(rows, key, descending) {
  const blank = (row) => key(row) === null
  const order = (a, b) => (key(a) < key(b) ? -1 : key(a) > key(b) ? 1 : 0) * (descending ? -1 : 1)
  return [...rows.filter((row) => !blank(row)).sort(order), ...rows.filter(blank)]
}

/** A store, chains of live lists on it, and for each the plain code that it must equal. */
class World {
  serial = 0
  checks = []
  stops = []
  reverts = []

  constructor(kind, dice) {
    this.kind = kind
    const rows = Array.from({ length: dice.oneOf([0, 5, 12, 60]) }, () => this.row(dice))
    const settings = { limit: 2, start: 0, end: 4, descending: false, weights: [1, 2, 3], bad: -1 }
    this.app = funState({ rows: this.pack(rows), ...settings })
    this.rows = this.app.prop('rows')
    this.history = undoable(this.app, { groupMs: 0 })
    const source = kind === 'computed' ? computed(() => [...this.rows.get()]) : this.rows
    this.lists = [{ live: source, plain: (state) => this.unpack(state.rows), isSource: true }]
  }

  row(dice) {
    const id = this.kind === 'twins' ? dice.below(4) : ++this.serial
    return { id, n: dice.below(5), due: dice.oneOf([null, 1, 2, 3]), deep: { x: dice.below(3) } }
  }

  keyFor = ({ id }) => (id % 2 ? `k${id}` : String(1000 - id))

  pack(rows) {
    const pairs = rows.map((row) => [this.keyFor(row), row])
    if (this.kind === 'record') return Object.fromEntries(pairs)
    return this.kind === 'map' ? new Map(pairs) : rows
  }

  unpack = (rows) => (rows instanceof Map ? [...rows.values()] : Object.values(rows))

  /** A callback, given the way to read a setting. */
  callback(dice) {
    return dice.oneOf([
      () => (row) => row.n,
      () => (row) => row.due,
      () => (row) => row.deep.x,
      (read) => (row) => row.n && Number(row.n >= read('limit')),
      (read) => (row) => (read(`weights.${row.n % 3}`) + row.deep.x) % 3,
      (read) => (row) => {
        if (row.n === 4 && row.due === read('bad')) throw BAD
        return row.n % 2
      },
    ])
  }

  derive(dice) {
    const from = dice.oneOf(this.lists)
    const make = this.callback(dice)
    const fn = make((path) => this.app.at(path).get())
    const plainFn = (state) => make((path) => path.split('.').reduce((at, key) => at[key], state))
    const values = (state) => from.plain(state).map(plainFn(state))
    const [start, end, descending] = ['start', 'end', 'descending'].map((key) => this.app.prop(key))
    const list = (live, plain) => {
      this.lists.push({ live, plain })
      this.add(live, plain)
      if (this.isKeyed) return
      this.add(keys(live), (state) => plain(state).map(({ id }) => id))
      const id = dice.below(6)
      this.add(live.focus(byId(id)), (state) => plain(state).find((row) => row.id === id))
    }
    const extreme = (pick) => (state) => {
      const known = values(state).filter((value) => value !== null)
      return known.length ? pick(...known) : undefined
    }
    const filtered = (state) => from.plain(state).filter(plainFn(state))
    dice.oneOf([
      () => list(where(from.live, fn), filtered),
      () => list(where(from.live, fn), filtered),
      () =>
        list(sortBy(from.live, fn, { descending }), (state) =>
          stableSort(from.plain(state), plainFn(state), state.descending),
        ),
      () => list(slice(from.live, start, end), (s) => from.plain(s).slice(s.start, s.end)),
      () => {
        const groups = groupBy(from.live, fn)
        const key = dice.below(3)
        const rowsOf = (state, key) =>
          from.plain(state).filter((row) => plainFn(state)(row) === key)
        list(groups.group(key), (state) => rowsOf(state, key))
        this.add(keys(groups), (state) => [...new Set(values(state))])
        this.add(groups, (state) => new Map(values(state).map((key) => [key, rowsOf(state, key)])))
      },
      () => this.add(count(from.live), (state) => from.plain(state).length),
      () => this.add(sum(from.live, fn), (state) => values(state).reduce((a, b) => a + b, 0)),
      () => this.add(min(from.live, fn), extreme(Math.min)),
      () => this.add(max(from.live, fn), extreme(Math.max)),
    ])()
  }

  get isKeyed() {
    return this.kind === 'record' || this.kind === 'map'
  }

  add(live, plain) {
    this.checks.push({ live, plain })
  }

  watch(dice) {
    if (!this.checks.length) return
    const check = dice.oneOf(this.checks)
    const watcher = { ...check, stop: undefined, latest: undefined }
    watcher.stop = effect(() => void (watcher.latest = outcome(check.live.get)))
    this.stops.push(watcher)
  }

  /** The state, read row by row, since reading the whole would end the writing in place. */
  snapshot() {
    const field = (key) => [key, this.app.prop(key).get()]
    const state = Object.fromEntries(
      ['limit', 'start', 'end', 'descending', 'weights', 'bad'].map(field),
    )
    return { ...state, rows: structuredClone(this.rows.raw()) }
  }

  poll(dice) {
    const state = this.snapshot()
    for (const { live, plain } of this.checks.length
      ? dice.some(3, () => dice.oneOf(this.checks))
      : []) {
      expect(outcome(live.get)).toEqual(outcome(() => plain(state)))
    }
  }

  someRow(dice) {
    const rows = this.rows.raw()
    const names = rows instanceof Map ? [...rows.keys()] : Object.keys(rows)
    const name = dice.oneOf(names.length ? names : ['0'])
    if (rows instanceof Map) return this.rows.child(name)
    const isById = !this.isKeyed && dice.below(2)
    return isById ? this.rows.focus(byId(rows[name]?.id ?? 0)) : this.rows.prop(name)
  }

  edits = {
    field: (dice) =>
      this.someRow(dice)
        .at(dice.oneOf(['n', 'due', 'deep.x']))
        .set(dice.below(5)),
    id: (dice) => this.isKeyed || this.someRow(dice).prop('id').set(dice.below(8)),
    row: (dice) => this.someRow(dice).set(this.row(dice)),
    insert: (dice) => {
      const row = this.row(dice)
      if (!this.isKeyed) insert(this.rows, row, dice.below(8))
      else if (this.kind === 'map') this.rows.child(this.keyFor(row)).set(row)
      else this.rows.prop(this.keyFor(row)).set(row)
    },
    remove: (dice) => remove(this.someRow(dice)),
    move: (dice) => this.isKeyed || move(this.someRow(dice), this.rows, dice.below(8)),
    rewrite: (dice) => {
      const row = this.row(dice)
      const rewrite = dice.oneOf([
        (rows) => rows.toReversed(),
        (rows) => rows.filter(({ n }) => n !== 1),
        (rows) => [row, ...rows.slice(0, -1)],
        (rows) => rows.map((row, i) => (i % 9 ? row : { ...row, n: (row.n + 1) % 5 })),
        (rows) => structuredClone(rows),
      ])
      this.rows.mod((rows) => this.pack(rewrite(this.unpack(rows))))
    },
    burst: (dice) => transaction(() => dice.some(50, () => this.edits.field(dice))),
    setting: (dice) => {
      const path = dice.oneOf(['limit', 'start', 'end', 'weights.0', 'weights.1', 'bad'])
      this.app.at(path).set(dice.below(7) - 2)
    },
    flip: () => this.app.prop('descending').mod((descending) => !descending),
    through: (dice) => {
      const { live, plain, isSource } = dice.oneOf(this.lists)
      const before = this.snapshot()
      const rows = outcome(() => plain(before))
      if (isSource || rows === BAD || this.kind === 'computed') return
      const isRemoval = dice.below(4) === 0
      if (isRemoval) remove(live.focus(all()))
      else live.focus(all()).at('deep.x').set(7)
      const edited = (row) =>
        rows.includes(row) ? (isRemoval ? [] : { ...row, deep: { x: 7 } }) : row
      expect(this.unpack(this.snapshot().rows)).toEqual(this.unpack(before.rows).flatMap(edited))
    },
    poll: (dice) => this.poll(dice),
  }

  editSome = (dice) => dice.some(4, () => dice.oneOf(Object.values(this.edits))(dice))

  operations = {
    ...this.edits,
    derive: (dice) => this.derive(dice),
    watch: (dice) => this.watch(dice),
    unwatch: (dice) => this.stops.splice(dice.below(this.stops.length || 1), 1)[0]?.stop(),
    transaction: (dice) => transaction(() => this.editSome(dice)),
    remote: (dice) => transaction(() => this.editSome(dice), undefined, origins.remote),
    fail: (dice) => {
      const refusal = new Error('refused')
      const attempt = () => {
        this.editSome(dice)
        throw refusal
      }
      expect(() => transaction(attempt)).toThrow(refusal)
    },
    undo: () => this.history.undo(),
    redo: () => this.history.redo(),
    optimistic: (dice) => this.reverts.push(optimistic(() => this.editSome(dice))),
    revert: () => this.reverts.shift()?.(),
  }

  check() {
    const state = this.snapshot()
    for (const { latest, plain } of this.stops) expect(latest).toEqual(outcome(() => plain(state)))
  }
}

it('any chain of live lists equals the plain array methods, whatever happens', () => {
  const numbers = fc.array(fc.noBias(fc.nat(2 ** 24)), { minLength: 12, maxLength: 12 })
  const names = Object.keys(new World('list', new Dice([0])).operations)
  const name = fc.constantFrom(
    ...names,
    'derive',
    'derive',
    'watch',
    'watch',
    'watch',
    'field',
    'field',
  )
  const steps = fc.array(fc.tuple(name, numbers), { maxLength: 60, size: 'max' })
  const property = fc.property(fc.constantFrom(...KINDS), numbers, steps, (kind, first, steps) => {
    const dice = new Dice(first)
    const world = new World(kind, dice)
    for (let i = 0; i < 3; i++) world.derive(dice)
    for (let i = 0; i < 3; i++) world.watch(dice)
    for (const [name, numbers] of steps) {
      world.operations[name](new Dice(numbers))
      world.check()
    }
    const initial = initialValue(world.app)
    for (const { live, plain } of world.checks) {
      expect(outcome(() => initialValue(live))).toEqual(outcome(() => plain(initial)))
    }
    for (const { stop } of world.stops) stop()
    expect(world.rows.observers?.filter((observer) => 'members' in observer) ?? []).toEqual([])
  })
  const { SEED = 13, RUNS = 300 } = process.env
  fc.assert(property, {
    seed: Number(SEED),
    numRuns: Number(RUNS),
    endOnFailure: !!process.env.RUNS,
  })
})

it('a sum is the same number however its rows came about', () => {
  const term = fc.oneof(
    fc.double(),
    fc.double({ min: -1e3, max: 1e3, noNaN: true }),
    fc.constant(0.1),
  )
  const property = fc.property(
    fc.array(term),
    fc.array(fc.tuple(fc.nat(), term)),
    (terms, edits) => {
      const rows = funState([0.25, ...terms].map((n) => ({ n })))
      const total = sum(rows, ({ n }) => n)
      total.subscribe(() => {})
      for (const [at, n] of edits) rows.prop(at % rows.get().length).set({ n })
      const afresh = sum(funState(rows.get().toReversed()), ({ n }) => n)
      expect(total.get()).toBe(afresh.get())
    },
  )
  fc.assert(property, { seed: 13, numRuns: 2000 })
})
