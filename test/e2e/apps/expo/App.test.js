import { expect, it, jest } from '@jest/globals'
import AsyncStorage from '@react-native-async-storage/async-storage'
import { AppState, TextInput } from 'react-native'
import { act, create } from 'react-test-renderer'
import App from './App'
import { Rename } from './Rename'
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

it('has a form whose TextInput is focused by a failed submit, and then sent', async () => {
  const validate = (value) =>
    value.name ? { value } : { issues: [{ path: ['name'], message: 'Required' }] }
  const onSubmit = jest.fn()
  const form = <Rename schema={{ '~standard': { validate } }} onSubmit={onSubmit} />
  const { root } = await act(async () => create(form))
  const input = root.findByType(TextInput)
  const save = () => act(() => root.findByProps({ title: 'Save' }).props.onPress({ target: 1 }))

  await save()
  expect(root.findByProps({ role: 'alert' }).props.children).toBe('Required')
  expect(input.instance.focus).toHaveBeenCalledTimes(1)
  await act(async () => input.props.onChangeText('Ada'))
  await save()
  expect(onSubmit.mock.calls.map(([values]) => values)).toEqual([{ name: 'Ada' }])
}, 120_000)
