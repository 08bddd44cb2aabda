// @vitest-environment jsdom
import { act, render } from '@testing-library/react'
import { defineStore } from 'funlens'
import { StoreProvider, useStore, useValue } from 'funlens/react'
import { expect, it } from 'vitest'

it('shows the value, and follows it', () => {
  const counter = defineStore({ name: 'counter', state: () => ({ count: 0 }) })
  function Count() {
    return useValue(useStore(counter).state.prop('count'))
  }
  const { container } = render(
    <>
      <Count />
      <StoreProvider store={counter} initial={{ count: 5 }}>
        <Count />
      </StoreProvider>
    </>,
  )
  act(() => counter.shared.state.prop('count').set(1))
  expect(container.textContent).toBe('15')
})
