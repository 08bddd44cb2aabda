import { byId, keys } from 'funlens'
import { expect, it } from 'vitest'
import { tasksStore } from '../../../templates/app/src/stores/tasks.js'

it("reads no other task when one of the starter's is edited", () => {
  const read = new Set<string>()
  const items = Array.from({ length: 500 }, (_, index) => ({
    id: String(index),
    text: 'Task',
    get done() {
      read.add(String(index))
      return false
    },
  }))
  const { state, computed, dispose } = tasksStore.create({ items, show: 'open' })
  const shown = keys(computed.shown)
  for (const watched of [computed.open, shown]) watched.subscribe(() => {})
  const task = state.prop('items').focus(byId('7'))

  read.clear()
  task.prop('text').set('Call the plumber')
  task.prop('done').set(true)
  expect(computed.open.get()).toBe(499)
  expect(shown.get()).not.toContain('7')
  expect([...read]).toEqual(['7'])
  dispose()
})
