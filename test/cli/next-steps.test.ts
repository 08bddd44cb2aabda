import { expect, it } from 'vitest'
import { makeProject, succeed } from './support/projects.js'

it('sets a step in words apart from the commands before it', async () => {
  const project = makeProject('vite', { 'package.json': { dependencies: { react: '*' } } })
  const { stdout } = await succeed(project, 'add', 'event', 'saved', '--no-install')
  expect(stdout).toMatch(/\n\nNext:\n {2}cd .*\n {2}npm install\nThen: Listen with .*\n$/)
})

it('sends nobody to another folder when there is nothing to run there', async () => {
  const { stdout } = await succeed(makeProject('vite'), 'add', 'event', 'saved')
  expect(stdout).toMatch(/index\.ts\n\nNext: Listen with .*\n$/)
})

it.each(['vite', 'plain'])('suggests a command that runs as printed, in %s', async (fixture) => {
  const project = makeProject(fixture)
  const { stdout } = await succeed(project, 'add', 'store', 'a', '--field', 'title')
  const [, line] = /funlens (add .*)\n$/.exec(stdout)
  await succeed(project, ...line.split(' '))
})
