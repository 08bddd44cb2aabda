import { runInNewContext } from 'node:vm'
import { expect, it, jest } from '@jest/globals'
import { AccessibilityInfo, Text, View as NativeView } from 'react-native'
import { GestureDetector } from 'react-native-gesture-handler'
import Animated from 'react-native-reanimated'
import { act, create } from 'react-test-renderer'
import { Board } from './components/board/Board'
import { component } from './components/view/registry'
import { View } from './components/view/View'

/** A worklet as a phone's UI thread has it: its own code and what it captured, in a bare engine. */
function onUiThread({ __initData, __closure }) {
  for (const [name, value] of Object.entries(__closure)) {
    const canCross = typeof value !== 'object' || value._isReanimatedSharedValue === true
    expect([name, canCross]).toEqual([name, true])
  }
  return runInNewContext(`(${__initData.code})`).bind({ __closure })
}

it('has worklets that drag a card with only what can cross to the UI thread', async () => {
  jest.useFakeTimers({ doNotFake: ['queueMicrotask', 'nextTick', 'setImmediate'] })
  NativeView.prototype.measureInWindow.mockImplementation((tell) => tell(0, 100, 390, 600))
  const { root } = await act(async () => create(<Board />))
  const { handlers } = root.findAllByType(GestureDetector)[0].props.gesture
  const fire = (name, ...args) => act(async () => onUiThread(handlers[name])(...args))

  await fire('onStart', { x: 150, y: 200, absoluteX: 150, absoluteY: 324 })
  await fire('onUpdate', { absoluteX: 160, absoluteY: 354 })
  const { updater } = root.findByType(Animated.View).props.style.at(-1).initial
  expect(onUiThread(updater)().transform.slice(0, 2)).toEqual([
    { translateX: 160 - 110 },
    { translateY: 230 - 32 },
  ])

  await fire('onEnd', {}, false)
  expect(root.findAllByType(Animated.View)).toEqual([])
  expect(AccessibilityInfo.announceForAccessibilityWithOptions).toHaveBeenCalledWith('Not moved.', {
    queue: true,
  })
}, 120_000)

it("puts a view's text, and the reason for a wrong node, inside a Text", async () => {
  const components = { Box: component(NativeView, { children: 'nodes' }) }
  const json = { type: 'Box', children: ['loose', { type: 'Bx' }] }
  const view = <View json={json} registry={{ components }} onError={() => {}} />
  const { root } = await act(async () => create(view))
  expect(root.findAllByType(Text).map(({ props }) => props.children)).toEqual([
    'loose',
    'View, at root.children[1]: Unknown component "Bx". Registered: Box.',
  ])
}, 120_000)
