// @vitest-environment jsdom
import { fireEvent, render, screen } from '@testing-library/react'
import { shareHookFamily, SharedHooksRoot } from 'funlens/react'
import * as React from 'react'
import { describe, expect, it } from 'vitest'
import { isReact18, pageText, settle } from './support.js'

const { Activity, StrictMode, useEffect, useState } = React

const open = new Set()

function useRoomState(name) {
  const [count, setCount] = useState(0)
  useEffect(() => {
    open.add(name)
    return () => void open.delete(name)
  }, [name])
  return { count, add: () => setCount(count + 1) }
}
const useRoom = shareHookFamily(useRoomState)

function Room({ name }) {
  const room = useRoom(name)
  return <button onClick={room?.add}>{room?.count}</button>
}

const page = (mode, name) => (
  <StrictMode>
    <SharedHooksRoot>
      <Activity mode={mode}>{name && <Room name={name} />}</Activity>
    </SharedHooksRoot>
  </StrictMode>
)

describe.skipIf(isReact18)('a user of shareHookFamily under a hidden Activity', () => {
  async function hide() {
    const { rerender } = render(page('visible', 'lobby'))
    const show = (...props) => settle(() => rerender(page(...props)))
    fireEvent.click(screen.getByRole('button'))
    await show('hidden', 'lobby')
    return show
  }

  it('keeps its instance', async () => {
    const show = await hide()
    await show('visible', 'lobby')
    expect(pageText()).toBe('1')
    await show('visible')
    expect([...open]).toEqual([])
  })

  it('lets go of it when it is removed', async () => {
    const show = await hide()
    expect([...open]).toEqual(['lobby'])
    await show('hidden')
    expect([...open]).toEqual([])
  })

  it('lets go of it when its argument changes', async () => {
    const show = await hide()
    await show('hidden', 'attic')
    await show('visible', 'attic')
    expect([pageText(), [...open]]).toEqual(['0', ['attic']])
  })
})
