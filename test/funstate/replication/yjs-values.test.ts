import { expect, it } from 'vitest'
import { bound, readCopy, sync } from '../addons/support/yjs.js'

const pair = () => [0, 1].map(() => bound<{ value: unknown }>({ value: 0 }))

it.each([
  ['odd numbers', [-0, NaN, Infinity, -Infinity, 2 ** 53, 0.1, -(2 ** 31)]],
  ['odd text', ['', '\ufeffa', '\0', '😀']],
  ['keys that objects have', { constructor: 1, toJSON: 2, length: 3, '': 4, ['__proto__']: 5 }],
  ['a row that looks like a marker', [{ $moved: '1:0' }]],
  ['bytes', [new Uint8Array([1, 2])]],
])('carries %s unchanged', (_, value) => {
  const [near, far] = pair()
  near.state.set({ value })
  sync(near, far)
  expect(Object.entries(far.state.get().value!)).toEqual(Object.entries(value))
})

it('carries an object without a prototype as a plain one', () => {
  const [near] = pair()
  near.state.set({ value: [Object.assign(Object.create(null), { a: 1 })] })
  expect(readCopy(near, {})).toStrictEqual({ value: [{ a: 1 }] })
})

it('carries a list that is too long to spread into a call', () => {
  const [near] = pair()
  near.state.set({ value: Array(150_000).fill(1) })
  expect(near.map.toJSON().value).toHaveLength(150_000)
})

it('carries a write to one byte', () => {
  const [near] = pair()
  near.state.set({ value: new Uint8Array([1, 2]) })
  near.state.at('value.1' as never).set(9 as never)
  expect(readCopy(near, {})).toEqual({ value: new Uint8Array([1, 9]) })
})

it.each([
  ['a hole in a list', Array(1), 'state.value[0] is undefined'],
  ['a boxed string', Object('a'), 'state.value is an instance of String'],
  ['half an emoji', '😀'.slice(0, 1), 'state.value has half of a surrogate pair'],
  ['half an emoji as a key', { ['😀'.slice(1)]: 1 }, 'has half of a surrogate pair'],
])('refuses %s, which would arrive changed', (_, value, message) => {
  const [near] = pair()
  expect(() => near.state.set({ value })).toThrow(message)
  expect([near.state.get(), near.map.size]).toEqual([{ value: 0 }, 0])
})
