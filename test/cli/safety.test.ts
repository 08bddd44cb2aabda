import fs, { chmodSync, lstatSync, statSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { applyPlan, openProject, startPlan } from '../../cli/pipeline/run.js'
import { makeFolder, makeProject, refuse, succeed } from './support/projects.js'

/** Makes the nth call of a file system function fail. */
function failOnCall(name: 'writeFileSync' | 'renameSync', nth: number) {
  const original = fs[name]
  let calls = 0
  const spy = vi.spyOn(fs, name).mockImplementation((...args) => {
    if (++calls === nth) throw new Error('ENOSPC: no space left on device')
    return original(...args)
  })
  onTestFinished(() => spy.mockRestore())
}

describe('a file that is in the way', () => {
  const files = { 'src/stores/todos.ts': 'export const mine = 1\n' }

  it('is kept, with a message', async () => {
    expect(await refuse(makeProject('vite', files), 1, 'add', 'store', 'todos', '--yes')).toMatch(
      /^error: src\/stores\/todos.ts already exists.*--overwrite\.\n$/,
    )
  })

  it('is replaced under --overwrite', async () => {
    const project = makeProject('vite', files)
    await succeed(project, 'add', 'store', 'todos', '--overwrite')
    expect(project.read('src/stores/todos.ts')).toContain('todosStore')
  })

  it('counts when its name differs only in case', async () => {
    expect(await refuse(makeProject('vite', files), 1, 'add', 'store', 'Todos')).toContain(
      'todos.ts',
    )
  })

  it("does not include another library's file of a similar name", async () => {
    const project = makeProject('vite', { 'src/stores/todosStore.ts': 'mine' })
    await succeed(project, 'add', 'store', 'todos', '--overwrite')
    expect(project.read('src/stores/todosStore.ts')).toBe('mine')
  })

  it('is named when it stands where a folder must be', async () => {
    const project = makeProject('vite', { 'src/stores': 'a file' })
    expect(await refuse(project, 1, 'add', 'store', 'a')).toContain('src/stores')
  })
})

it.each([
  ['init', '--locales', 'en,de'],
  ['add', 'store', 'cart', '--field', 'n=1', '--persist', '--undo', '--sync'],
  ['add', 'field', 'todos', 'user:{ name: string }|null'],
  ['add', 'action', 'todos', 'load', '--async'],
  ['add', 'hook', 'useTodos', '--store', 'todos'],
  ['add', 'event', 'saved', '--payload', '{ id: string }'],
])('shows the diff in a dry run, and changes nothing the second time: %s %s', async (...args) => {
  const project = makeProject('next-app')
  await succeed(project, 'add', 'store', 'todos')
  const before = project.snapshot()
  const { stdout: diff } = await succeed(project, ...args, '--dry-run')
  expect(project.snapshot()).toEqual(before)

  const { stdout: report } = await succeed(project, ...args)
  const after = project.snapshot()
  const changed = Object.keys(after).filter((path) => after[path] && after[path] !== before[path])
  expect(changed).not.toEqual([])
  for (const path of changed) {
    expect(report).toContain(path)
    const added = project
      .read(path)
      .split('\n')
      .filter((line) => !before[path]?.includes(line))
    for (const line of added.filter(Boolean)) expect(diff).toContain(`\n+${line}\n`)
  }
  expect(report).toMatch(/\nNext:\s+\S/)

  expect((await succeed(project, ...args)).stdout).toMatch(/^Nothing to change/)
  expect(project.snapshot()).toEqual(after)
})

describe('a write that fails midway', () => {
  it.each([
    ['writeFileSync', 1],
    ['writeFileSync', 4],
    ['renameSync', 1],
    ['renameSync', 3],
    ['renameSync', 4],
  ] as const)('leaves the project as it was: %s, call %i', async (name, nth) => {
    const project = makeProject('next-app')
    failOnCall(name, nth)
    expect(await refuse(project, 1, 'add', 'store', 'todos')).toMatch(
      /Could not write .*no space left.*The project is as it was/,
    )
  })

  it('names the files that could not be put back', async () => {
    const project = makeProject('next-app')
    failOnCall('renameSync', 3)
    failOnCall('writeFileSync', 5)
    const { stderr } = await project.run('add', 'store', 'todos')
    expect(stderr).toContain('could not be put back: src/app/layout.tsx')
  })

  it('keeps an edit that was made while funlens was asking', async () => {
    const project = makeProject('vite')
    const plan = startPlan(await openProject({ cwd: project.root }))
    plan.edit('src/App.tsx', (text) => `// ours\n${text}`)
    project.write({ 'src/App.tsx': '// theirs\n' })
    await expect(applyPlan(plan, {})).rejects.toThrow(/changed while funlens was running/)
    expect(project.read('src/App.tsx')).toBe('// theirs\n')
  })
})

describe('a symbolic link', () => {
  it.each([
    ['src/stores', '.'],
    ['src/stores/a.ts', 'theirs.ts'],
    ['src/stores/a.ts', 'not-there.ts'],
  ])('at %s to %s outside the project is not written through', async (link, target) => {
    const outside = makeFolder({ 'theirs.ts': 'theirs' })
    const project = makeProject('vite', link.endsWith('.ts') ? { 'src/stores/.keep': '' } : {})
    symlinkSync(join(outside.root, target), join(project.root, link))
    expect(await refuse(project, 1, 'add', 'store', 'a', '--overwrite')).toMatch(
      /outside the project|link to nothing/,
    )
    expect(outside.snapshot()).toEqual({ 'theirs.ts': 'theirs' })
  })

  it('inside the project is followed and stays a link, and the file keeps its mode', async () => {
    const store = `import { defineStore } from 'funlens'\nexport const aStore = defineStore({ state: () => ({ a: 1 }) })\n`
    const project = makeProject('vite', { 'src/real.ts': store, 'src/stores/.keep': '' })
    symlinkSync('../real.ts', join(project.root, 'src/stores/a.ts'))
    chmodSync(join(project.root, 'src/real.ts'), 0o750)
    await succeed(project, 'add', 'field', 'a', 'b=2')
    expect(project.read('src/real.ts')).toContain('{ a: 1, b: 2 }')
    expect(lstatSync(join(project.root, 'src/stores/a.ts')).isSymbolicLink()).toBe(true)
    expect(statSync(join(project.root, 'src/real.ts')).mode & 0o777).toBe(0o750)
  })
})

it.each([
  ['../outside.ts', 'export {}', /outside the project/],
  ['src/broken.ts', 'export {', /would not be valid.*src\/broken.ts:1:9/],
])('refuses any plan that writes %s as %j', async (path, content, complaint) => {
  const project = makeProject('vite')
  const before = project.snapshot()
  const plan = startPlan(await openProject({ cwd: project.root }))
  plan.create('src/fine.ts', 'export {}')
  plan.create(path, content)
  await expect(applyPlan(plan, {})).rejects.toThrow(complaint)
  expect(project.snapshot()).toEqual(before)
})
