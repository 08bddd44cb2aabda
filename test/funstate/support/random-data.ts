import { Box, isContainer, member, memberKeys } from './naive-model.js'

/** Choices drawn from a list of numbers, which fast-check can shrink. */
export class Dice {
  #numbers
  #next = 0

  constructor(numbers) {
    this.#numbers = numbers
  }

  below(limit) {
    const round = Math.floor(this.#next / this.#numbers.length)
    return (this.#numbers[this.#next++ % this.#numbers.length] >>> (round % 12)) % limit
  }

  oneOf(options) {
    return options[this.below(options.length)]
  }

  /** Up to `most` things. */
  some(most, make) {
    return Array.from({ length: this.below(most + 1) }, make)
  }
}

const KEYS = ['a', 'b', 'id', 'slug', 'kids', 'constructor', '__proto__']

// So few ids that rows often share one, lose theirs and take another's.
const randomId = (dice) => dice.below(7)

export function randomRow(dice, depth = 1) {
  const kids = depth > 0 ? dice.some(3, () => randomRow(dice, depth - 1)) : []
  return { id: randomId(dice), slug: randomId(dice), a: dice.below(3), kids }
}

export function randomValue(dice, depth = 2) {
  const inner = () => randomValue(dice, depth - 1)
  const entries = () => dice.some(3, () => [dice.oneOf(KEYS), inner()])
  return dice.oneOf([
    () => randomId(dice),
    () => randomId(dice),
    () => dice.oneOf([null, undefined, NaN, 'text']),
    ...(depth > 0
      ? [
          () => randomRow(dice),
          () => dice.some(4, () => randomRow(dice, 0)),
          () => dice.some(4, inner),
          () => Object.fromEntries(entries()),
          () => new Map(entries()),
          () => new Box(inner()),
        ]
      : []),
  ])()
}

export function initialState() {
  const row = (id, kids = []) => ({ id, slug: 6 - id, a: 0, kids })
  const twice = row(5, [row(0)])
  return {
    rows: [row(1, [row(1), row(2)]), row(2, [row(3)]), row(3), twice],
    record: { a: row(1), b: twice },
    map: new Map([['a', row(4)]]),
    box: new Box([row(1)]),
    numbers: [1, 2, 2],
  }
}

function randomStep(dice, value) {
  const keys = memberKeys(value)
  const key = keys.length && dice.below(8) ? dice.oneOf(keys) : undefined
  if (!Array.isArray(value)) return { key: key ?? dice.oneOf(KEYS) }
  const by = dice.oneOf(['id', 'id', 'id', 'slug', undefined, undefined, 'all'])
  if (by === 'all') return { all: true }
  if (!by) return { key: key ?? dice.below(5) }
  const id = isContainer(value[key]) ? member(value[key], by) : undefined
  return { by, id: Number.isInteger(id) ? id : randomId(dice) }
}

/** A path that mostly leads somewhere in `state`. With `until`, it ends at the first such value. */
export function randomPath(dice, state, query, until = () => false) {
  const path = []
  for (let left = dice.oneOf([0, 1, 2, 2, 3, 3, 3, 4, 5, 5]); left > 0; left--) {
    const [value] = query(state, path)
    if (!isContainer(value) || (until(value) && dice.below(3))) break
    path.push(
      !path.length && value.rows && dice.below(2) ? { key: 'rows' } : randomStep(dice, value),
    )
  }
  return path
}
