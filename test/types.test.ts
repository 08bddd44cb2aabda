import { execFileSync, spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { entries } from './support/surface.js'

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

it("the declarations compile under a user's strictest settings", () => {
  const declarations = entries.map(({ file }) => file.replace(/\.js$/, '.d.ts'))
  const settings =
    '--strict --exactOptionalPropertyTypes --noUncheckedIndexedAccess --module nodenext'
  const tsc = [
    'node_modules/typescript-7/bin/tsc',
    '--ignoreConfig',
    '--noEmit',
    ...settings.split(' '),
  ]
  const { stdout, status } = spawnSync(process.execPath, [...tsc, ...declarations], {
    encoding: 'utf8',
  })
  expect(stdout).toBe('')
  expect(status).toBe(0)
})

it("a user's own declarations name only what is exported", () => {
  const outDir = mkdtempSync(join(tmpdir(), 'funlens-'))
  const settings =
    '--ignoreConfig --strict --module nodenext --declaration --emitDeclarationOnly --rootDir .'
  const tsc = ['node_modules/typescript-7/bin/tsc', ...settings.split(' '), '--outDir', outDir]
  execFileSync(process.execPath, [...tsc, 'test/funstate/exported.types.ts'])
  const declarations = readFileSync(join(outDir, 'test/funstate/exported.types.d.ts'), 'utf8')
  rmSync(outDir, { recursive: true })
  expect(
    declarations.match(/import\(.*?\)\.\w+/g).filter((text) => !text.includes('"funlens"')),
  ).toEqual([])
})
