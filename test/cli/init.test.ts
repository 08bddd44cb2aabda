import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { chmodSync, readFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { isFromRegistry } from '../../cli/setup/own-copy.js'
import { makeFolder, makeProject, refuse, succeed } from './support/projects.js'

afterEach(() => vi.unstubAllEnvs())

/** Puts a package manager on the PATH that notes how it was called and then exits. */
function fakeManager(name: string, exitCode: number) {
  const bin = makeFolder({
    [name]: `#!/bin/sh\necho "$@" > "$0.log"\necho "the registry is down"\nexit ${exitCode}\n`,
  })
  chmodSync(join(bin.root, name), 0o755)
  vi.stubEnv('PATH', bin.root + delimiter + process.env.PATH)
  vi.stubEnv('CI', '')
  return () => (bin.exists(`${name}.log`) ? bin.read(`${name}.log`).trim() : undefined)
}

describe('translations', () => {
  it('are set up in English unless told otherwise', async () => {
    const [usual, none] = [makeProject('vite'), makeProject('vite')]
    await succeed(usual, 'init')
    await succeed(none, 'init', '--no-locales')
    expect(usual.exists('src/i18n/locales/en.json')).toBe(true)
    expect(none.exists('src/i18n')).toBe(false)
  })

  it('keep their first source locale when init adds more', async () => {
    const project = makeProject('vite')
    await succeed(project, 'add', 'store', 'a')
    await succeed(project, 'init', '--locales', 'de')
    await succeed(project, 'init', '--locales', 'fr,de')
    expect(JSON.parse(project.read('funlens.config.json')).sourceLocale).toBe('de')
    expect(project.exists('src/i18n/locales/fr.json')).toBe(true)
  })

  it.each(['src/i18n/index.ts', 'src/i18n.ts', 'src/i18n/locales/en.json'])(
    'keep clear of an existing %s',
    async (own) => {
      const project = makeProject('vite', { [own]: 'mine', 'src/stores/cart.ts': 'mine' })
      expect((await succeed(project, 'init')).stdout).toContain('keeps to src/funlens-i18n')
      await succeed(project, 'add', 'translation', 'hello', 'Hello')
      await succeed(project, 'add', 'store', 'todos')
      expect([project.read(own), project.read('src/stores/cart.ts')]).toEqual(['mine', 'mine'])
      expect(project.read('src/funlens-i18n/locales/en.json')).toContain('Hello')
    },
  )

  it('are refused for a locale that is none', async () => {
    expect(await refuse(makeProject('vite'), 2, 'init', '--locales', 'en,../x')).toContain(
      'not a locale',
    )
  })
})

describe('the dependency on funlens', () => {
  it('is a packed copy that has nothing to build and brings no React', async () => {
    const project = makeProject('remix')
    const manifest = project.read('package.json')
    const { stdout } = await succeed(project, 'init', '--no-locales', '--no-install')
    expect(stdout).toMatch(/Next:\n {2}cd .*\n {2}npm install\n/)

    const tarball = JSON.parse(project.read('package.json')).dependencies.funlens.replace(
      'file:',
      '',
    )
    expect(project.read('package.json')).toBe(
      manifest.replace('\t\t"isbot"', `\t\t"funlens": "file:${tarball}",\n$&`),
    )
    const tar = (...args) => execFileSync('tar', args, { cwd: project.root, encoding: 'utf8' })
    const packed = JSON.parse(tar('-xOf', tarball, 'package/package.json'))
    expect(packed).not.toHaveProperty('scripts')
    expect(packed.dependencies).not.toHaveProperty('react')
    expect(tar('-tf', tarball).split('\n')).toEqual(
      expect.arrayContaining(['package/dist/bin/funlens.js', 'package/templates/app/_gitignore']),
    )
  })

  it('is seen by git in a project that ignores tarballs', async () => {
    const project = makeProject('vite', { 'package.json': {}, '.gitignore': '*.tgz\n' })
    await succeed(project, 'init', '--no-locales', '--no-install')
    const git = (...args: string[]) =>
      execFileSync('git', args, { cwd: project.root, encoding: 'utf8' })
    git('init', '--quiet')
    expect(git('ls-files', '--others', '--exclude-standard')).toMatch(
      /^\.funlens\/funlens-.*\.tgz$/m,
    )
  })

  it('is named by its content, since Yarn 1 caches a tarball by its name', async () => {
    const project = makeFolder({ 'package.json': '{}' })
    await succeed(project, 'init', '--no-locales', '--no-install')
    const path = JSON.parse(project.read('package.json')).dependencies.funlens.replace('file:', '')
    const hash = createHash('sha256').update(readFileSync(join(project.root, path)))
    expect(path).toContain(`-${hash.digest('hex').slice(0, 8)}.tgz`)
  })

  it('is left alone where it is there, and nothing is installed', async () => {
    const calledWith = fakeManager('npm', 0)
    const project = makeFolder({ 'package.json': '{"devDependencies":{"funlens":"github:a/b"}}' })
    await succeed(project, 'init', '--no-locales')
    expect(project.read('package.json')).toBe('{"devDependencies":{"funlens":"github:a/b"}}')
    expect(calledWith()).toBeUndefined()
  })

  it('says what to run when the install fails', async () => {
    fakeManager('pnpm', 1)
    const project = makeProject('plain', { 'pnpm-lock.yaml': '' })
    const { code, stderr } = await project.run('init')
    expect(code).toBe(1)
    expect(stderr).toContain(`run "pnpm install" in ${project.root}.\n  the registry is down`)
  })

  it.each([
    [true, { resolved: 'https://registry.example/funlens/-/funlens-1.0.0.tgz' }],
    [true, {}],
    [false, { resolved: 'file:../funlens-1.0.0.tgz' }],
    [false, { resolved: 'git+https://git.example/funlens.git#abc' }],
    [false, undefined],
  ])('may be a version from the registry: %s for an install of %j', (expected, entry) => {
    const { root } = makeFolder({
      '.package-lock.json': { packages: { 'node_modules/funlens': entry } },
    })
    const manifest = { name: 'funlens', version: '1.0.0', files: [] }
    expect(isFromRegistry({ root: join(root, 'funlens'), manifest })).toBe(expected)
  })
})
