import { afterAll, afterEach, expect } from 'vitest'
import { closeBrowser, takeConsoleNoise } from './browser.js'
import { stopServers } from './serve.js'

afterEach(() => {
  expect(takeConsoleNoise(), "the browser's console").toEqual([])
})

afterAll(async () => {
  await closeBrowser()
  await stopServers()
})
