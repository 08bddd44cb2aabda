import { expect, it } from 'vitest'
import { typeErrors } from './support/generated-code.js'
import { makeProject, refuse, succeed } from './support/projects.js'

async function addEvents(project) {
  await succeed(project, 'add', 'event', 'saved', '--payload', '{id:string}')
  await succeed(project, 'add', 'event', 'page:reload')
  await succeed(
    project,
    'add',
    'event',
    'beforeLeave',
    '--payload',
    '(to:string)=>Promise<boolean>',
  )
}

const use = (from: string) => `import { bus } from '${from}'
bus.emit('saved', { id: 'a' })
bus.emit('page:reload')
void bus.ask('beforeLeave', '/home')
// @ts-expect-error the id is a string
bus.emit('saved', { id: 1 })`

it('creates the bus and then extends it, with all three kinds of event', async () => {
  const project = makeProject('vite', { 'src/use.ts': use('./events/index.ts') })
  await addEvents(project)
  expect(project.read('src/events/index.ts')).toContain(`export type AppEvents = {
  saved: { id: string }
  'page:reload': void
  beforeLeave: (to: string) => Promise<boolean>
}`)
  expect(typeErrors(project, 'src/use.ts')).toEqual([])
})

it('types the events of a JavaScript project in a comment', async () => {
  const project = makeProject('next-pages', { 'use.ts': use('./events/index.js') })
  await addEvents(project)
  const before = project.snapshot()
  await addEvents(project)
  expect(project.snapshot()).toEqual(before)
  expect(typeErrors(project, 'use.ts', 'events/index.js')).toEqual([])
})

it('imports no React where there is none, and marks the client where there is a server', async () => {
  const [plain, next] = [makeProject('plain'), makeProject('next-app')]
  await succeed(plain, 'add', 'event', 'a', '--no-install')
  await succeed(next, 'add', 'event', 'a')
  expect(plain.read('src/events/index.ts')).not.toContain('react')
  expect(next.read('src/events/index.ts')).toMatch(/^"use client";\n\nimport/)
})

it("keeps clear of the project's own events folder", async () => {
  const project = makeProject('vite', { 'src/events/index.ts': 'export const mine = 1' })
  await succeed(project, 'add', 'event', 'a')
  await succeed(project, 'add', 'event', 'b')
  expect(project.read('src/events/index.ts')).toBe('export const mine = 1')
  expect(project.read('src/funlens-events/index.ts')).toContain('a: void\n  b: void')
})

it('refuses another payload for an event that is there', async () => {
  const project = makeProject('vite')
  await succeed(project, 'add', 'event', 'a')
  expect(await refuse(project, 1, 'add', 'event', 'a', '--payload', 'number')).toContain(
    'another payload',
  )
})

it('prints the line to add where the bus has no type', async () => {
  const code = `import { createEvents } from 'funlens/events'\nexport const bus = createEvents()`
  const project = makeProject('vite', { 'src/events/index.ts': code })
  expect(await refuse(project, 1, 'add', 'event', 'a')).toContain('\n  a: void')
})

it.each([['*'], [' '], ['a', '--payload', '{ id }}'], ['a', '--payload', '(a: 1, b: 2) => void']])(
  'refuses %j',
  async (...args) => {
    expect(await refuse(makeProject('vite'), 2, 'add', 'event', ...args)).toMatch(/event|type/)
  },
)
