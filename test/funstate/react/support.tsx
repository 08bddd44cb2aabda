import { act, cleanup } from '@testing-library/react'
import { external } from 'funlens'
import { Component, version } from 'react'
import { afterEach, beforeEach, expect, vi } from 'vitest'

export const isReact18 = version.startsWith('18.')

const complaints = []

globalThis.addEventListener?.('error', (event) => {
  event.preventDefault()
  complaints.push(`uncaught: ${event.message}`)
})

// React reports loops, uncached snapshots and hydration mismatches on the console, so any line fails.
beforeEach(() => {
  globalThis.IS_REACT_ACT_ENVIRONMENT = true
  for (const level of ['error', 'warn']) {
    vi.spyOn(console, level).mockImplementation((...parts) => complaints.push(parts.join(' ')))
  }
})

afterEach(() => {
  cleanup()
  vi.restoreAllMocks()
  expect(takeComplaints()).toEqual([])
})

/** The warnings and errors since the last call, for a test that expects some. */
export const takeComplaints = () => complaints.splice(0)

export const pageText = () => document.body.textContent

/** Lets promises settle, and React render what follows. */
export const settle = (step = () => {}) => act(async () => void step())

/** Notes what rendered. `take()` gives the notes since the last call. */
export function renderLog() {
  const notes = []
  return { note: (name) => void notes.push(name), take: () => notes.splice(0) }
}

export function deferred() {
  const parts = {}
  parts.promise = new Promise((resolve, reject) => Object.assign(parts, { resolve, reject }))
  return parts
}

/** Something for a component to suspend on, until `open()`. */
export function gate() {
  const { promise, resolve } = deferred()
  let isOpen = false
  return {
    pass() {
      if (!isOpen) throw promise
    },
    open() {
      isOpen = true
      resolve()
    },
  }
}

/** A readable that notes when it gains its first watcher and loses its last. */
export function watchedSource(value) {
  const events = []
  const readable = external(
    () => value,
    () => {
      events.push('watch')
      return () => events.push('release')
    },
  )
  return { readable, events }
}

export class Boundary extends Component {
  state = { error: undefined }

  static getDerivedStateFromError(error) {
    return { error }
  }

  render() {
    return this.state.error ? `caught: ${this.state.error.message}` : this.props.children
  }
}

/** Forces collections until `ref` is empty, and says whether it came to that. */
export async function isCollected(ref) {
  for (let round = 0; round < 3; round++) {
    await new Promise((resolve) => setTimeout(resolve))
    gc()
    if (!ref.deref()) return true
  }
  return false
}
