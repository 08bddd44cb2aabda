// @vitest-environment jsdom
import { render } from '@testing-library/react'
import { readFileSync } from 'node:fs'
import { version } from 'react'
import { version as domVersion } from 'react-dom'
import { expect, it } from 'vitest'
import './support.js'

const setup = process.env.REACT_SETUP

it('runs on the React that the project names', () => {
  const major = setup === 'react 18' ? /^18\./ : /^19\./
  expect(version).toMatch(major)
  expect(domVersion).toMatch(major)
})

it("memoises a test's components only in the compiler's project", () => {
  let calls = 0
  const label = () => `call ${++calls}`
  function Label() {
    return <p>{label()}</p>
  }
  render(<Label />).rerender(<Label />)
  expect(calls).toBe(setup === 'compiler' ? 1 : 2)
})

it("begins the entry with 'use client'", () => {
  expect(readFileSync('lib/funstate/react/index.ts', 'utf8')).toMatch(/^'use client'/)
})
