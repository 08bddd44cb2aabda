import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Command } from 'commander'
import { describe, expect, it } from 'vitest'
import { createProgram } from '../../cli/program.js'
import { checkout, makeFolder, makeProject, refuse, runCli, succeed } from './support/projects.js'

const withPaths = (command: Command, path: string[] = []): [string[], Command][] => [
  [path, command],
  ...command.commands.flatMap((child) => withPaths(child, [...path, child.name()])),
]
const commands = withPaths(createProgram())

/** Runs the built executable with pipes for streams. */
function spawnCli(args: string[], env = {}, nodeFlags: string[] = []) {
  const bin = join(checkout, 'dist/bin/funlens.js')
  const options = { encoding: 'utf8', env: { PATH: process.env.PATH, ...env } } as const
  return spawnSync(process.execPath, [...nodeFlags, bin, ...args], options)
}

it.each(commands.map(([path]) => [path.join(' '), path]))(
  'has an example in the help of "funlens %s"',
  async (name, path) => {
    const { code, stdout } = await runCli(...path, '--help')
    expect(code).toBe(0)
    expect(stdout).toMatch(new RegExp(`Examples?:\\n  funlens ${name}`))
  },
)

it('has every command and flag in docs/cli.md', () => {
  const page = readFileSync(join(checkout, 'docs/cli.md'), 'utf8')
  const names = commands.flatMap(([path, { options }]) => [
    path.join(' '),
    ...options.map(({ long }) => long),
  ])
  expect(names.filter((name) => !page.includes(name))).toEqual([])
})

it.each([[['add', 'stroe']], [['init', '--nope']], [['add']], [['info', 'more']]])(
  'exits with 2 for %j',
  async (args) => {
    expect((await runCli(...args)).code).toBe(2)
  },
)

describe('with no terminal', () => {
  it.each([
    [['create'], '<dir>'],
    [['add', 'store'], '<name>'],
    [['add', 'field', 'a'], '<name:type=default>'],
    [['add', 'action', 'a'], '<name>'],
    [['add', 'hook'], '<useName>'],
    [['add', 'hook', 'useA'], '--store <store>'],
    [['add', 'event', '--yes'], '<name>'],
  ])('%j exits with 2 and names %s', async (args, flag) => {
    const project = makeProject('vite')
    await succeed(project, 'add', 'store', 'a')
    expect(await refuse(project, 2, ...args)).toContain(`Missing ${flag}.`)
  })

  it.each([
    [false, { CI: 'true' }],
    [true, { FORCE_COLOR: '1' }],
    [false, { FORCE_COLOR: '1', NO_COLOR: '1' }],
  ])('colour is %s under %j', (isColored, env) => {
    const { stdout } = spawnCli(['add', 'store', 'a', '--cwd', makeProject('vite').root], env)
    expect(stdout).toContain('src/stores/a.ts')
    expect(stdout.includes('\x1b[')).toBe(isColored)
  })

  it('ends quietly when the reader of its pipe has gone', () => {
    const bin = join(checkout, 'dist/bin/funlens.js')
    const line = `"${process.execPath}" "${bin}" init --dry-run | true`
    expect(
      spawnSync('sh', ['-c', line], { cwd: makeProject('vite').root, encoding: 'utf8' }).stderr,
    ).toBe('')
  })
})

it.each([
  [['--help'], ['commander']],
  [
    ['add', 'store', 'a'],
    ['@babel/parser', 'commander'],
  ],
])('loads no more heavy packages for %j than %j', (args, expected) => {
  const { root } = makeFolder({
    'probe.cjs': `process.on('exit', () => console.error(Object.keys(require.cache).join(' ')))`,
  })
  const cwd = ['--cwd', makeProject('vite').root]
  const { stderr } = spawnCli([...args, ...cwd], {}, ['--require', join(root, 'probe.cjs')])
  const heavy = ['@babel/parser', 'commander', 'prompts', 'ts-morph', 'iconv-lite']
  expect(heavy.filter((name) => stderr.includes(`node_modules/${name}/`))).toEqual(expected)
})
