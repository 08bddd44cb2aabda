import { join } from 'node:path'
import { afterEach, expect, it, vi } from 'vitest'
import { makeFolder, refuse, runCli, succeed } from './support/projects.js'

afterEach(() => vi.unstubAllEnvs())

it('makes an app with no network, and changes nothing the second time', async () => {
  vi.stubEnv('npm_config_offline', 'true')
  vi.stubEnv('npm_config_cache', makeFolder().root)
  const folder = makeFolder()
  const { stdout } = await succeed(folder, 'create', 'Mý App', '--no-install')
  expect(stdout).toMatch(/cd ".*Mý App"\n {2}npm install\n {2}npm run dev\n$/)
  expect(folder.read('Mý App/.gitignore')).toContain('node_modules')

  const { name, dependencies } = JSON.parse(folder.read('Mý App/package.json'))
  expect(name).toBe('my-app')
  expect(folder.exists(join('Mý App', dependencies.funlens.replace('file:', '')))).toBe(true)

  const before = folder.snapshot()
  await succeed(folder, 'create', 'Mý App', '--no-install')
  const { stdout: again } = await runCli('i18n', 'build', '--cwd', join(folder.root, 'Mý App'))
  expect(folder.snapshot(), again).toEqual(before)
})

it('writes into a folder that holds only dotfiles', async () => {
  const folder = makeFolder({ '.git/HEAD': '' })
  await succeed(folder, 'create', '.', '--no-install')
  expect(folder.exists('index.html')).toBe(true)
})

it('makes no folder in a dry run', async () => {
  const folder = makeFolder()
  expect((await succeed(folder, 'create', 'app', '--dry-run')).stdout).toContain(
    'create index.html',
  )
  expect(folder.snapshot()).toEqual({})
})

it.each([
  [{ 'app/notes.txt': '' }, /app is not empty.*funlens init/],
  [{ app: '' }, /app is a file/],
])('refuses to write over %j', async (files, complaint) => {
  expect(await refuse(makeFolder(files), 1, 'create', 'app')).toMatch(complaint)
})
