import { batch, computed, effect, funState, untracked } from 'funlens'
import { setExpect, testSuite } from 'reactive-framework-test-suite'
import { describe, expect, it } from 'vitest'

setExpect(expect)

const signalOf = (state) => ({ read: state.get, write: state.set })

const signalMakers = {
  'a store for each signal': () => (value) => signalOf(funState(value)),
  'every signal a path of one store': () => {
    const store = funState({ signals: {} })
    let count = 0
    return (value) => {
      const state = store.prop('signals').prop(`s${count++}`)
      state.set(value)
      return signalOf(state)
    }
  },
}

// The suite's "behavioral" section records choices and scores none.
const scored = testSuite.filter(({ type }) => type !== 'behavioral')

it('runs all of the scored cases', () => {
  expect(scored.flatMap(({ cases }) => Object.keys(cases))).toHaveLength(163)
})

describe.each(Object.entries(signalMakers))('reactive-framework-test-suite, with %s', (_, make) => {
  describe.each(scored)('$section', ({ cases }) => {
    // A case skips itself by throwing, so a skip fails here.
    it.each(Object.entries(cases))('%s', (_, run) =>
      run({
        signal: make(),
        computed: (fn) => ({ read: computed(fn).get }),
        effect,
        batch,
        untracked,
        run: (fn) => fn(),
      }),
    )
  })
})
