import { expect, it } from 'vitest'
import { tasksStore } from './tasks.ts'

it('counts the open tasks, and brings a removed one back on undo', () => {
  const { state, computed, actions, addons, dispose } = tasksStore.create()
  actions.add('Water the plants')
  actions.add('Call the plumber')
  state.at('items.0.done').set(true)
  expect(computed.open.get()).toBe(1)

  const before = state.prop('items').get()
  actions.remove(before[1])
  expect(computed.open.get()).toBe(0)

  addons.history.undo()
  expect(state.prop('items').get()).toEqual(before)
  dispose()
})
