import { spawnSync } from 'node:child_process'
import { expect, it } from 'vitest'

// Each `*.types.ts` file imports the package by name, and so meets the declarations in `dist`.
it.each([
  ['5.9', 'typescript-5'],
  ['6.', 'typescript'],
  ['7.', 'typescript-7'],
])('the tests of types pass on TypeScript %s', (version, alias) => {
  const tsc = (...args) =>
    spawnSync(process.execPath, [`node_modules/${alias}/bin/tsc`, ...args], { encoding: 'utf8' })

  expect(tsc('--version').stdout).toContain(`Version ${version}`)
  const { stdout, status } = tsc('-p', 'test/tsconfig.types.json')
  expect(stdout).toBe('')
  expect(status).toBe(0)
})
