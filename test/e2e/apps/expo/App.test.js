import { expect, it, jest } from '@jest/globals'
import AsyncStorage from '@react-native-async-storage/async-storage'
import { AppState } from 'react-native'
import { act, create } from 'react-test-renderer'
import App from './App'
import { todosStore } from './stores/todos'

it('counts, changes language, and saves when it leaves the screen', async () => {
  // No timer fires, as in the background.
  jest.useFakeTimers({ doNotFake: ['queueMicrotask', 'nextTick', 'setImmediate'] })
  const { root } = await act(async () => create(<App />))
  await todosStore.shared.addons.saved.ready
  const press = (title) => act(async () => root.findByProps({ title }).props.onPress())
  const shown = () => root.findByProps({ testID: 'count' }).props.children

  await press('Add')
  expect(shown()).toBe('1 task')
  await press('Add')
  await press('Polski')
  expect(shown()).toBe('2 zadania')

  expect(await AsyncStorage.getItem('todos')).toBeNull()
  await Promise.all(AppState.addEventListener.mock.calls.map(([, listen]) => listen('background')))
  expect(await AsyncStorage.getItem('todos')).toContain('"count":2')
}, 120_000)
