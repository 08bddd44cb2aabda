import {
  all,
  batch,
  byId,
  computed,
  effect,
  funState,
  insert,
  keys,
  move,
  onCommit,
  optimistic,
  remove,
  transaction,
} from 'funlens'
import { expect } from 'vitest'
import { applyWithPolicy } from '../../../lib/funstate/internal.js'
import { dump, GONE, isContainer, member, memberKeys, modify, query } from './naive-model.js'
import { initialState, randomPath, randomRow, randomValue } from './random-data.js'

const focusStep = (handle, step) =>
  'key' in step ? handle.prop(step.key) : handle.focus(step.all ? all() : byId(step.id, step.by))

function idsOf(value) {
  if (Array.isArray(value))
    return value.map((row) => (isContainer(row) ? member(row, 'id') : undefined))
  return isContainer(value) ? memberKeys(value) : []
}

class Refusal extends Error {}

const MARKER = Symbol('marker')

function withoutMarker(value) {
  if (value === MARKER) return GONE
  if (!isContainer(value)) return value
  return memberKeys(value).reduceRight(
    (whole, key) => modify(whole, [{ key }], withoutMarker),
    value,
  )
}

/**
 * Does the same to a store and to the naive model. It reads the store only where an operation says
 * so, because every read ends the privacy that the fast path depends on.
 */
export class ModelRun {
  model = initialState()
  store = funState(this.model)
  /** Every value that went in or came out, with how it looked then. */
  seen = new Map([[this.model, dump(this.model)]])
  /** Values that were read, each with its twin in the model, to be written somewhere else. */
  pairs = []
  /** Each has `check()`, run after every operation, and `stop()`. */
  watchers = []
  polled = []

  at(path) {
    return path.reduce(focusStep, this.store)
  }

  expected(path) {
    return query(this.model, path)[0]
  }

  path(dice, until) {
    return randomPath(dice, this.model, query, until)
  }

  /** The path, if it leads to a list by keys and positions alone. */
  byPosition(path) {
    return path.every((step) => 'key' in step) && Array.isArray(this.expected(path)) && path
  }

  note(value) {
    if (isContainer(value) && !this.seen.has(value)) this.seen.set(value, dump(value))
    return value
  }

  write(path, real, twin = real) {
    this.at(path).set(this.note(real))
    this.model = modify(this.model, path, () => twin)
  }

  /** The operations that may stand inside a transaction. */
  edits = {
    set: (dice) => {
      const path = this.path(dice)
      if (path.length) this.write(path, randomValue(dice))
    },
    setLeaf: (dice) => {
      const path = this.path(dice)
      const leaf = isContainer(this.expected(path))
        ? [...path, { key: dice.oneOf(['a', 'a', 'id']) }]
        : path
      this.write(leaf, dice.below(7))
    },
    setAgain: (dice) => {
      const path = this.path(dice)
      if (path.length && this.pairs.length) this.write(path, ...dice.oneOf(this.pairs))
    },
    rearrange: (dice) => {
      const path = this.path(dice, Array.isArray)
      const row = this.note(randomRow(dice, 0))
      const fn = dice.oneOf([
        (list) => list.toReversed(),
        (list) => [...list.slice(1), ...list.slice(0, 1)],
        (list) => [...list.slice(-1), row, ...list.slice(0, -1)],
        (list) => list.filter((_, i) => i % 2),
      ])
      const onLists = (value) => (Array.isArray(value) ? fn(value) : value)
      this.at(path).mod((value) => this.note(onLists(this.note(value))))
      this.model = modify(this.model, path, onLists)
    },
    insert: (dice) => {
      const path = this.path(dice, Array.isArray)
      if (!query(this.model, path).every(Array.isArray)) return
      const [row, at] = [this.note(randomRow(dice)), dice.oneOf([0, 1, 2, undefined])]
      insert(this.at(path), row, at)
      this.model = modify(this.model, path, (list) => list.toSpliced(at ?? list.length, 0, row))
    },
    remove: (dice) => {
      const path = this.path(dice)
      // A Box keeps its content: an instance with no keys is equal only to itself.
      if (path.length < 2 || path.at(-1).key === 'content') return
      remove(this.at(path))
      this.model = modify(this.model, path, () => GONE)
    },
    move: (dice) => {
      const [from, to] = [this.path(dice, Array.isArray), this.path(dice, Array.isArray)].map(
        (path) => this.byPosition(path),
      )
      if (!from || !to || !this.expected(from).length) return
      const index = dice.below(this.expected(from).length)
      const [item, at] = [[...from, { key: index }], dice.below(4)]
      const value = this.expected(item)
      if (value === undefined || item.every(({ key }, i) => key === to[i]?.key)) return
      move(this.at(item), this.at(to), at)
      if (JSON.stringify(from) === JSON.stringify(to)) {
        const shift = (list) => list.toSpliced(index, 1).toSpliced(at, 0, value)
        this.model = modify(this.model, to, (list) =>
          Math.min(at, list.length - 1) === index ? list : shift(list),
        )
        return
      }
      // A marker holds the item's place, so that neither write shifts the other's path.
      const marked = modify(this.model, item, () => MARKER)
      this.model = withoutMarker(modify(marked, to, (list) => list.toSpliced(at, 0, value)))
    },
    read: (dice) => {
      const path = this.path(dice)
      const value = this.note(this.at(path).get())
      expect(dump(value)).toBe(dump(this.expected(path)))
      if (dump(value).length < 400) this.pairs.push([value, this.expected(path)])
    },
    poll: () => {
      for (const check of this.polled) check()
    },
    transaction: (dice, depth) => transaction(() => this.editSome(dice, depth)),
    failedTransaction: (dice, depth) => {
      const model = this.model
      const path = this.path(dice)
      const before = dice.below(2) ? [this.note(this.at(path).get())] : []
      const attempt = () => {
        this.editSome(dice, depth)
        throw new Refusal()
      }
      expect(() => transaction(attempt)).toThrow(Refusal)
      this.model = model
      for (const value of before) expect(this.at(path).get()).toBe(value)
    },
  }

  editSome(dice, depth = 0) {
    const names = Object.keys(this.edits).slice(0, depth < 2 ? undefined : -2)
    dice.some(4, () => {
      this.edits[dice.oneOf([...names, 'setLeaf', 'setLeaf'])](dice, depth + 1)
    })
  }

  operations = {
    ...this.edits,
    batch: (dice) => batch(() => this.editSome(dice)),
    revert: (dice) => {
      const before = this.model
      const revert = optimistic(() => this.editSome(dice))
      this.check()
      revert()
      this.model = this.note(this.store.get())
      expect(dump(this.model, true)).toBe(dump(before, true))
      this.pairs = []
      this.check({ identity: false })
    },
    subscribe: (dice) => {
      const path = this.path(dice)
      this.listen(this.at(path), () => this.expected(path), Object.is)
    },
    subscribeToKeys: (dice) => {
      const path = this.path(dice, Array.isArray)
      const same = (a, b) => a.length === b.length && a.every((id, i) => Object.is(id, b[i]))
      // An id is a string or a number. `keys` does not look for changes inside anything else.
      const ids = computed(() => keys(this.at(path)).get().map(plainId), { equals: same })
      this.listen(ids, () => idsOf(this.expected(path)).map(plainId), same)
    },
    derive: (dice) => {
      const paths = [this.path(dice), this.path(dice)]
      const derived = computed(() => paths.map((path) => dump(this.note(this.at(path).get()))))
      const wanted = () => paths.map((path) => dump(this.expected(path)))
      this.polled.push(() => expect(derived.get()).toEqual(wanted()))
      if (dice.below(2)) return
      let latest
      const stop = effect(() => void (latest = derived.get()))
      this.watchers.push({ stop, check: () => expect(latest).toEqual(wanted()) })
    },
    log: (dice) => {
      const path = this.path(dice)
      // A traversal has no commits.
      if (!path.some((step) => step.all)) this.log(path)
    },
    unsubscribe: (dice) => {
      if (this.watchers.length) this.watchers.splice(dice.below(this.watchers.length), 1)[0].stop()
    },
  }

  listen(readable, expected, same) {
    let last = expected()
    const calls = []
    const stop = readable.subscribe((...values) =>
      calls.push(values.map((v) => dump(this.note(v)))),
    )
    const check = ({ identity }) => {
      const now = expected()
      const heard = calls.splice(0)
      if (identity) expect(heard).toEqual(same(now, last) ? [] : [[dump(now), dump(last)]])
      else expect(heard.at(-1)?.[0] ?? dump(last)).toBe(dump(now))
      last = now
    }
    this.watchers.push({ stop, check })
  }

  /** The commits must lead from the old value to the new, and their inverses back. */
  log(path) {
    let last = this.expected(path)
    const commits = []
    const stop = onCommit(this.at(path), (commit) => {
      for (const change of commit.changes)
        [change.value, change.previous].forEach((v) => this.note(v))
      commits.push(commit)
    })
    const check = () => {
      const now = this.expected(path)
      const heard = commits.splice(0)
      for (const policy of ['overwrite', 'merge', 'yield']) {
        const replica = funState(last)
        for (const { changes } of heard)
          expect(applyWithPolicy(replica, changes, policy)).toEqual([])
        expect(dump(replica.get(), true)).toBe(dump(now, true))
        for (const { inverse } of heard.toReversed())
          expect(applyWithPolicy(replica, inverse, policy)).toEqual([])
        expect(dump(replica.get(), true)).toBe(dump(last, true))
      }
      last = now
    }
    this.watchers.push({ stop, check })
  }

  check({ identity = true } = {}) {
    for (const watcher of this.watchers) watcher.check({ identity })
  }

  finish() {
    expect(dump(this.store.get())).toBe(dump(this.model))
    for (const [value, look] of this.seen) expect(dump(value)).toBe(look)
  }
}

const plainId = (id) => (isContainer(id) ? 'container' : id)
