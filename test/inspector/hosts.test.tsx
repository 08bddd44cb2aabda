// Where there is no page, the inspector does nothing.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { transformSync } from '@babel/core'
import { defineStore } from 'funlens'
import { renderToString } from 'react-dom/server'
import { expect, it, vi } from 'vitest'
import { inspection } from '../../lib/funstate/development/inspection.js'
import manifest from '../../package.json' with { type: 'json' }

const require = createRequire(import.meta.url)

it("a server renders nothing for it, and lists no request's store", async () => {
  vi.stubEnv('NODE_ENV', 'development')
  const { Inspector } = await import('funlens/inspector')
  vi.unstubAllEnvs()
  const { state } = defineStore({ name: 'request', state: () => 0 }).create()
  expect(renderToString(<Inspector open watch={{ state }} />)).toBe('')
  expect([Inspector.name, inspection.tap, inspection.listRunning()]).toEqual([
    'DevelopmentInspector',
    undefined,
    [],
  ])
})

it("an app's tests get a component that does nothing", () => {
  const { Inspector } = require('../../dist/cjs/inspector.js')
  // Outside a render, any hook would throw.
  expect(Inspector({ open: true })).toBeNull()
})

it('Metro is sent to a stand-in that imports nothing: for a device, and for a release on the web', async () => {
  const standIn = manifest['react-native']['./dist/lib/inspector/inspector.js']
  expect(readFileSync(standIn, 'utf8')).not.toMatch(/^import /m)
  const { code } = transformSync("import { Inspector } from 'funlens/inspector'", {
    configFile: false,
    envName: 'production',
    plugins: [require('funlens/babel')],
  })
  const [, entry] = code.match(/from ["'](.*)["']/)
  expect(require.resolve(entry)).toBe(require.resolve(`../../${standIn}`))
})
