import fc from 'fast-check'
import { expect, it } from 'vitest'
import { mergeValues } from '../../lib/funstate/internal.js'

/** Each side is cloned, as it is when it comes out of a storage. */
function merged(base, ours, theirs) {
  const lost = []
  const sides = [base, ours, theirs].map((side) => structuredClone(side))
  return { value: mergeValues(...sides, (_, value) => lost.push(value)), lost }
}

const row = (id, text = '') => ({ id, text })

it.each([
  ['appends go behind theirs', ['a'], ['a', 'ours'], ['a', 'theirs'], ['a', 'theirs', 'ours']],
  ['prepends go ahead of theirs', ['a'], ['ours', 'a'], ['theirs', 'a'], ['ours', 'theirs', 'a']],
  ['the same addition counts once', [], ['x', 'y'], ['x'], ['x', 'y']],
  ['a sort keeps an insert', [...'cab'], [...'abc'], [...'cabz'], [...'abcz']],
  ['two sorts double nothing', [...'cab'], [...'abc'], [...'abc'], [...'abc']],
  ['a tuple keeps its places', [0, 0], [0, 7], [5, 0], [5, 7]],
  ['one id can be two rows', [], [row(1, 'b')], [row(1, 'a')], [row(1, 'a'), row(1, 'b')]],
  ['a fuller copy is one row', [], [row(1, 'b')], [{ id: 1 }], [row(1, 'b')]],
  [
    'a row that both moved is where we put it',
    { a: [row(1)], b: [], c: [] },
    { a: [], b: [row(1)], c: [] },
    { a: [], b: [], c: [row(1)] },
    { a: [], b: [row(1)], c: [] },
  ],
  [
    'a row that they moved outlasts our removal',
    { a: [row(1)], b: [] },
    { a: [], b: [] },
    { a: [], b: [row(1)] },
    { a: [], b: [row(1)] },
  ],
  ['Sets join', new Set('ab'), new Set('bc'), new Set('abd'), new Set('bdc')],
  ['records that both created join', null, { a: 1 }, { b: 2 }, { a: 1, b: 2 }],
  [
    'an item with no id is found by its content',
    [{ n: 'a' }, { n: 'b' }],
    [{ n: 'a' }, { n: 'b', done: true }],
    [{ n: 'new' }, { n: 'a' }, { n: 'b' }],
    [{ n: 'new' }, { n: 'a' }, { n: 'b', done: true }],
  ],
])('loses nothing: %s', (_, base, ours, theirs, value) => {
  expect(merged(base, ours, theirs)).toEqual({ value, lost: [] })
})

it.each([
  ['text that both wrote', 'a', 'ours', 'theirs', 'ours', 'theirs'],
  ['their edit of a row that we removed', [row(1)], [], [row(1, 'x')], [], row(1, 'x')],
  ['our edit of a row that they removed', [row(1)], [row(1, 'x')], [], [], row(1, 'x')],
  ['another variant', null, { is: 'a' }, { is: 'b', b: 1 }, { is: 'a' }, { is: 'b', b: 1 }],
])('reports %s', (_, base, ours, theirs, value, lost) => {
  expect(merged(base, ours, theirs)).toEqual({ value, lost: [lost] })
})

it('gives the one side that changed, whatever it holds', () => {
  const item = fc.oneof(
    fc.nat(2),
    fc.constantFrom('a', 'b', null),
    fc.record({ id: fc.nat(2), n: fc.nat(2) }, { requiredKeys: [], noNullPrototype: true }),
  )
  const value = fc.array(fc.oneof(item, item, fc.array(item, { maxLength: 3 })))
  const property = fc.property(value, value, (base, changed) => {
    expect(merged(base, changed, base)).toEqual({ value: changed, lost: [] })
    expect(merged(base, base, changed)).toEqual({ value: changed, lost: [] })
  })
  fc.assert(property, { seed: 12, numRuns: 2000 })
})

it('keeps every row that either side added and neither removed, once', () => {
  const edits = fc.array(fc.tuple(fc.constantFrom('add', 'remove', 'move'), fc.nat(9), fc.nat(9)))
  const property = fc.property(edits, edits, fc.nat(2), (ourEdits, theirEdits, ids) => {
    let serial = 0
    const make = () => row([serial, serial % 2, undefined][ids], `row ${serial++}`)
    const base = [make(), make(), make(), make()]
    const edit = (steps) => {
      const list = [...base]
      for (const [kind, a, b] of steps) {
        const taken = kind === 'add' ? [make()] : list.splice(a % list.length, 1)
        if (kind !== 'remove') list.splice(b, 0, ...taken)
      }
      return list
    }
    const [ours, theirs] = [edit(ourEdits), edit(theirEdits)]
    const wanted = [...new Set([...ours, ...theirs])].filter(
      (item) => !base.includes(item) || (ours.includes(item) && theirs.includes(item)),
    )
    const { value, lost } = merged(base, ours, theirs)
    // With no id of its own, a new row in the place of a removed one passes for an edit of it.
    const texts = [...value, ...lost].map((item) => item.text ?? item)
    expect(texts.sort()).toEqual(wanted.map(({ text }) => text).sort())
    if (!ids) expect(lost).toEqual([])
  })
  fc.assert(property, { seed: 12, numRuns: 2000 })
})
