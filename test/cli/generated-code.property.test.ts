import fc from 'fast-check'
import { expect, it } from 'vitest'
import { parseCode, walk } from '../../cli/code/parse.js'
import { evaluate, firstState, typeErrors } from './support/generated-code.js'
import { makeProject, runCli, succeed } from './support/projects.js'

const runs = { seed: 8, numRuns: 120 }
const awkward = [
  "'",
  '"',
  '`',
  '\\',
  '${a}',
  '*/',
  '//',
  '\n',
  '\r\n',
  '\u2028',
  '\u202e',
  '\ud800',
  '$&',
  '__name__',
  '__proto__',
  '})',
  ';',
  '  ',
  './a.ts',
]
const text = fc
  .array(fc.oneof(fc.constantFrom(...awkward), fc.string({ unit: 'binary', maxLength: 3 })), {
    minLength: 1,
    maxLength: 5,
  })
  .map((parts) => parts.join(''))
const fixture = fc.constantFrom('vite', 'next-app', 'next-pages')

/** The kinds of node in a module, where a key counts the same however it is written. */
function skeleton(code: string) {
  const kinds: string[] = []
  walk(
    parseCode(code, 'a.ts'),
    (node, parent) => void kinds.push(parent?.key === node ? 'key' : node.type),
  )
  return kinds
}

/** Runs commands in a fresh project, and gives the one module that they wrote in `folder`. */
async function generate(name: string, folder: string, ...commands: string[][]) {
  const project = makeProject(name)
  for (const [add, kind, ...args] of commands) {
    const { code, stderr } = await runCli(add, kind, '--cwd', project.root, ...args)
    expect(code, stderr).toBe(0)
  }
  const [path] = Object.keys(project.snapshot()).filter((path) => path.includes(`${folder}/`))
  return project.read(path)
}

it('writes the names and defaults of fields only as data', async () => {
  const name = text
    .map((name) => name.replace(/[:=?]/g, '').trim())
    .filter((name) => name && name !== 'first')
  const write = (project, key, value) => {
    const given = `:string=${JSON.stringify(value)}`
    return generate(
      project,
      'stores',
      ['add', 'store', 'a', `--field=first${given}`],
      ['add', 'field', '--', 'a', key + given],
    )
  }
  await fc.assert(
    fc.asyncProperty(fixture, name, text, async (project, key, value) => {
      const code = await write(project, key, value)
      expect(Object.fromEntries(Object.entries(firstState(code)))).toEqual({
        first: value,
        [key]: value,
      })
      expect(skeleton(code)).toEqual(skeleton(await write(project, 'b', 'c')))
    }),
    runs,
  )
})

it('writes the name of an event only as data', async () => {
  const write = (project, name) => generate(project, 'events', ['add', 'event', '--', name])
  await fc.assert(
    fc.asyncProperty(
      fixture,
      text.filter((name) => !/^\s*\*?\s*$/.test(name)),
      async (project, name) => {
        expect(skeleton(await write(project, name))).toEqual(skeleton(await write(project, 'a')))
      },
    ),
    runs,
  )
})

it('takes from a type nothing that runs', async () => {
  const pieces = [
    'string',
    '[]',
    '{',
    '}',
    '(',
    ')',
    '|',
    ';',
    '\n',
    '//',
    '/*',
    '*/',
    '=>',
    'run()',
    "'",
    '`',
    'a:',
    ',',
    'null',
  ]
  const type = fc
    .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 4 })
    .map((parts) => parts.join(''))
  await fc.assert(
    fc.asyncProperty(fixture, fc.constantFrom('', 'string'), type, async (name, start, rest) => {
      const project = makeProject(name)
      const { code } = await project.run('add', 'event', 'a', `--payload=${start}${rest}`)
      expect([0, 2]).toContain(code)
      if (code === 2) return
      const module = project.read(name === 'next-pages' ? 'events/index.js' : 'src/events/index.ts')
      expect(skeleton(module).filter((kind) => kind === 'CallExpression')).toHaveLength(2)
    }),
    { ...runs, numRuns: 300 },
  )
})

it('makes of any name a store inside the project, or refuses it', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(text, fc.stringMatching(/^[a-zA-Z0-9é任 ._/-]{1,8}$/)),
      async (name) => {
        const project = makeProject('vite')
        const before = project.snapshot()
        const { code } = await runCli('add', 'store', '--cwd', project.root, '--', name)
        const added = Object.keys(project.snapshot()).filter((path) => !(path in before))
        if (code !== 0) return void expect({ code, added }).toEqual({ code: 2, added: [] })
        expect(added).toEqual([
          'funlens.config.json',
          'src/stores',
          expect.stringMatching(/^src\/stores\/[^/]+\.ts$/),
        ])
        expect(firstState(project.read(added[2]))).toEqual({})
      },
    ),
    runs,
  )
})

it('writes the keys and messages of translations only as data', async () => {
  const project = makeProject('vite')
  await succeed(project, 'init')
  const write = async (key, message) => {
    project.write({ 'src/i18n/locales/en.json': {} })
    await succeed(project, 'add', 'translation', key, message)
    return project.read('src/i18n/generated/en.ts')
  }
  const plain = skeleton(await write('a', 'b'))
  const literal = text.map((message) => `a${message.replace(/['{}<>#]/g, '')}z`)
  await fc.assert(
    fc.asyncProperty(literal, literal, async (key, message) => {
      const code = await write(key, message)
      expect(skeleton(code)).toEqual(plain)
      expect(JSON.stringify(evaluate(code).messages)).toContain(JSON.stringify(message))
    }),
    runs,
  )
})

it('infers from any sample a type that the sample and the first state both have', async () => {
  const key = fc.oneof(fc.constantFrom('a', 'items', 'dates', 'records', '7', ''), text)
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(1, 'a', true, null),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(key, tie('value'), { maxKeys: 3 }),
    ),
  }))
  const project = makeProject('vite')
  const paths: string[] = []
  for (const [index, sample] of fc
    .sample(fc.dictionary(key, value, { maxKeys: 4 }), runs)
    .entries()) {
    await succeed(
      project.write({ 'sample.json': sample }),
      'add',
      'store',
      `s${index}`,
      '--from',
      'sample.json',
    )
    const check = `import type { S${index}State } from './stores/s${index}.ts'\nexport const sample: S${index}State = ${JSON.stringify(sample)}`
    project.write({ [`src/check${index}.ts`]: check })
    paths.push(`src/check${index}.ts`)
  }
  expect(typeErrors(project, ...paths)).toEqual([])
})
