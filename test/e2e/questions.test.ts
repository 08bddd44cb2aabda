import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { checkout, makeFolder, makeProject, succeed } from '../cli/support/projects.js'
import { keys, openTerminal } from './support/terminal.js'

const { enter, down, space } = keys
const open = (cwd: string, args: string[], env?) =>
  openTerminal([process.execPath, join(checkout, 'dist/bin/funlens.js'), ...args], cwd, env)

async function withStores() {
  const project = makeProject('vite', { 'src/stores/mine.ts': 'export {}\n' })
  for (const name of ['cart', 'todos'])
    await succeed(project, 'add', 'store', name, '--field', 'title')
  return project
}

const app = { dependencies: { react: '*', funlens: '*' } }
const workspace = async () =>
  makeFolder({
    'package.json': { workspaces: ['apps/*'] },
    'apps/admin/package.json': app,
    'apps/web/package.json': app,
  })

const dialogues = [
  {
    args: ['create', '--no-install'],
    make: async () => makeFolder(),
    steps: [['Which folder', `shop${enter}`]],
    file: 'shop/package.json',
    content: /"name": "shop"/,
  },
  {
    args: ['init'],
    steps: [['Which languages', `de,fr${enter}`]],
    file: 'funlens.config.json',
    content: /"sourceLocale": "de"/,
  },
  {
    args: ['add', 'store'],
    steps: [
      ['store called', `notes${enter}`],
      ['A field', `size:number=3${enter}`],
      ['Another field', enter],
      ['Undo and redo', down + space + enter],
    ],
    file: 'src/stores/notes.ts',
    content: /size: 3[^]*\{\n +history: undoable\(state\),\n +\}/,
  },
  {
    args: ['add', 'field'],
    steps: [
      ['Which store', down + enter],
      ['Which field', `done=false${enter}`],
    ],
    file: 'src/stores/todos.ts',
    content: /done: boolean/,
  },
  {
    args: ['add', 'action', 'cart'],
    steps: [
      ['action called', `load${enter}`],
      ['async', 'y'],
    ],
    file: 'src/stores/cart.ts',
    content: /async load\(\)/,
  },
  {
    args: ['add', 'hook'],
    steps: [
      ['hook called', `useTitle${enter}`],
      ['Which store', enter],
      ['Which part', `title${enter}`],
    ],
    file: 'src/hooks/useTitle.ts',
    content: /cartStore[^]*at\('title'\)/,
  },
  {
    args: ['add', 'event'],
    steps: [
      ['event called', `saved${enter}`],
      ['What type', `number${enter}`],
    ],
    file: 'src/events/index.ts',
    content: /saved: number/,
  },
  {
    args: ['add', 'store', 'mine', '--undo'],
    steps: [['Replace it?', 'y']],
    file: 'src/stores/mine.ts',
    content: /mineStore/,
  },
  {
    args: ['add', 'event', 'saved'],
    make: workspace,
    steps: [['apps/web', down + enter]],
    file: 'apps/web/events/index.js',
    content: /saved/,
  },
]

describe.each(dialogues)('$args', ({ args, make = withStores, steps, file, content }) => {
  it('does what it is told', async () => {
    const project = await make()
    const terminal = open(project.root, args)
    for (const [prompt, typed] of steps) await terminal.answer(prompt, typed)
    expect(await terminal.exited, terminal.text()).toBe(0)
    expect(project.read(file)).toMatch(content)
  })

  it.each(steps.map(([prompt], index) => [prompt, index] as const))(
    'exits with 130 and writes nothing on Ctrl-C at "%s"',
    async (prompt, index) => {
      const project = await make()
      const before = project.snapshot()
      const terminal = open(project.root, args)
      for (const [prompt, typed] of steps.slice(0, index)) await terminal.answer(prompt, typed)
      await terminal.answer(prompt, keys.ctrlC)
      expect(await terminal.exited, terminal.text()).toBe(130)
      expect(project.snapshot()).toEqual(before)
    },
  )
})

it.each(['escape', 'ctrlD'] as const)('is cancelled by %s too', async (key) => {
  const terminal = open(makeProject('vite').root, ['add', 'store', 'a'])
  await terminal.answer('A field', keys[key])
  expect(await terminal.exited).toBe(130)
})

it('asks again after an answer that will not do', async () => {
  const project = makeProject('vite')
  const terminal = open(project.root, ['add', 'store', '--undo'])
  await terminal.answer('store called', `404${enter}`)
  await expect.poll(terminal.text).toMatch(/cannot name a store[^]*store called/)
  await terminal.answer('store called', `errors${enter}`)
  expect(await terminal.exited).toBe(0)
  expect(project.exists('src/stores/errors.ts')).toBe(true)
})

it('asks nothing under --yes', async () => {
  expect(await open(makeProject('vite').root, ['add', 'store', 'a', '--yes']).exited).toBe(0)
})

it.each([
  [true, {}],
  [false, { NO_COLOR: '1' }],
])('has colour (%s) under %j', async (isColored, env) => {
  const terminal = open(makeProject('vite').root, ['add', 'store', '--undo'], env)
  await terminal.answer('store called', `a${enter}`)
  await terminal.exited
  expect(/\[3\dm/.test(terminal.raw())).toBe(isColored)
})
