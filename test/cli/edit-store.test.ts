import { describe, expect, it } from 'vitest'
import { typeErrors } from './support/generated-code.js'
import { makeProject, refuse, succeed } from './support/projects.js'

const path = 'src/stores/a.ts'
const header = `import { defineStore } from 'funlens'\n`
const define = (body: string) =>
  `export const aStore = defineStore({\n  name: 'a',\n  ${body},\n})\n`

/** «Marks» what the command must insert. Every other byte must stay as it is. */
const before = (marked: string) => marked.replace(/«[^»]*»/g, '')
const after = (marked: string) => marked.replace(/[«»]/g, '')

describe('add field', () => {
  const shapes = {
    'an interface and a trailing comment': `interface State {
  a: number // the first
«  b: string\n»}
export const aStore = defineStore({
  name: 'a',
  state: (): State => ({
    a: 1«,» // no comma here
    // nor here
«    b: 'x'\n»  }),
})`,
    'a comment before the closing brace': define(`state: () => ({ a: 1«, b: 'x'» /* last */ })`),
    'only a comment in the braces': define(`state: () => ({ /* none */ «b: 'x' »})`),
    'a method with a body': define(`state() { const first = { a: 1«, b: 'x'» }; return first }`),
    'a function elsewhere': `function first(): { a: number«; b: string» } { return { a: 1«, b: 'x'» } }\n${define('state: first')}`,
    'a typed constant': `type State = Readonly<{ a: number«; b: string» }>\nconst first: State = { a: 1«, b: 'x'» }\n${define('state: () => structuredClone(first)')}`,
    'a copied constant': `const first: { a: number«; b: string» } = { a: 1«, b: 'x'» }\n${define('state: () => ({ ...first })')}`,
    'satisfies and an intersection': `type Base = { a: number }\ntype State = Base & { c?: 1«; b: string» }\n${define(`state: () => ({ a: 1«, b: 'x'» }) satisfies State`)}`,
    'members with commas': `type State = {\n  a: number,\n«  b: string,\n»}\n${define(`state: (): State => ({ a: 1«, b: 'x'» })`)}`,
    'a definition of its own': `const definition = { name: 'a', state: () => ({ a: 1«, b: 'x'» }) }\nexport const aStore = defineStore(definition)`,
  }

  it.each(Object.entries(shapes))('edits a store with %s', async (_, marked) => {
    const project = makeProject('vite', { [path]: header + before(marked) })
    await succeed(project, 'add', 'field', 'a', 'b:string=x')
    expect(project.read(path)).toBe(header + after(marked))
  })

  it('leaves each of those stores type-checking', () => {
    const files = Object.values(shapes).map((marked, i) => [`src/${i}.ts`, header + after(marked)])
    const project = makeProject('vite', Object.fromEntries(files))
    expect(typeErrors(project, ...files.map(([name]) => name))).toEqual([])
  })

  const marked = `import { defineStore as define } from "funlens";\n\n// ünïcödé\ntype S = {\n\ta: 1;\n«\tb: "x" | "y";\n»};\nexport const aStore = define({\n\tstate: (): S => ({\n\t\ta:   1,\n«\t\tb: "x",\n»\t}),\n});`
  it.each([
    ['a byte-order mark and CRLF', (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`)],
    ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['mixed line ends', (text) => Buffer.from(text.replace('\n', '\r\n'))],
  ])(
    "keeps every other byte of a file with %s, and follows that file's style",
    async (_, stored) => {
      const project = makeProject('vite', { [path]: stored(before(marked)) })
      await succeed(project, 'add', 'field', 'a', "b:'x'|'y'")
      expect(project.bytes(path)).toEqual(stored(after(marked)))
    },
  )

  it('follows the type into another file', async () => {
    const project = makeProject('next-app', {
      [path]: `${header}import type { Shape as State } from '@/types'\n${define('state: (): State => ({ a: 1 })')}`,
      'src/types/index.ts': 'export interface Shape {\n  a: number;\n}\n',
    })
    await succeed(project, 'add', 'field', 'a', 'b=true')
    expect(project.read('src/types/index.ts')).toBe(
      'export interface Shape {\n  a: number;\n  b: boolean;\n}\n',
    )
    expect(project.read(path)).toContain('{ a: 1, b: true }')
  })

  it('puts the type on the value when the state declares none', async () => {
    const project = makeProject('vite', { [path]: header + define('state: () => ({})') })
    await succeed(project, 'add', 'field', 'a', 'tags:string[]')
    await succeed(project, 'add', 'field', 'a', 'note?:string')
    expect(project.read(path)).toContain(
      'tags: [] as string[],\n    note: undefined as string | undefined,',
    )
  })

  it('grows a store that began with no fields, and breaks a line that is full', async () => {
    const project = makeProject('vite')
    await succeed(project, 'add', 'store', 'a')
    await succeed(project, 'add', 'store', 'b', '--field', 'n=1')
    await succeed(project, 'add', 'field', 'a', 'n=1')
    for (const store of 'ab')
      await succeed(project, 'add', 'field', store, `text=${'x'.repeat(50)}`)
    expect(project.read(path)).toContain('AState = {\n  n: number\n  text: string\n}')
    for (const store of 'ab') {
      expect(project.read(`src/stores/${store}.ts`)).toMatch(
        /=> \(\{\n {4}n: 1,\n {4}text: 'x+',\n {2}\}\),/,
      )
    }
  })

  it.each([
    ['state: () => load()', /does not return one object literal/],
    ['state() { if (a) return { a: 1 }; return { a: 2 } }', /does not return one object literal/],
    ['state: (): z.infer<typeof schema> => ({ a: 1 })', /its type, z.infer<typeof schema>,/],
  ])('prints the lines to add where it has %s', async (body, reason) => {
    const complaint = await refuse(
      makeProject('vite', { [path]: header + define(body) }),
      1,
      'add',
      'field',
      'a',
      'b=x',
    )
    expect(complaint).toMatch(reason)
    expect(complaint).toMatch(/\n {2}b: string .*\n {2}b: 'x',/)
  })

  it.each(['b=ab', 'b=2', 'c=2'])(
    'refuses %s where the field is there with another value',
    async (spec) => {
      const store = `${header}const base = { c: 1 }\n${define(`state: () => ({ ...base, b: 'a b' })`)}`
      expect(
        await refuse(makeProject('vite', { [path]: store }), 1, 'add', 'field', 'a', spec),
      ).toContain('already has a field')
    },
  )

  it('names the place where the store does not parse', async () => {
    const project = makeProject('vite', { [path]: `${header}const = 1` })
    expect(await refuse(project, 1, 'add', 'field', 'a', 'b')).toContain(
      `${path}:2:7 has a syntax error`,
    )
  })
})

describe('add action', () => {
  const method = (state: string, indent: string) =>
    ['clear() {', '  // TODO: return the next state.', `  ${state}.mod((current) => current)`, '}']
      .map((line) => indent + line)
      .join('\n')
  const store = (actions: string) =>
    `${header}export const aStore = defineStore({\n  name: 'a',\n  state: () => ({ a: 1 }),\n${actions}})\n`

  it.each([
    ['no actions', `«  actions: (state) => ({\n${method('state', '    ')},\n  }),\n»`],
    [
      'its own name for the state',
      `  actions(s) {\n    const a = s.prop('a')\n    return {\n      up: () => a.set(2),\n«${method('s', '      ')},\n»    }\n  },\n`,
    ],
    [
      'no parameter',
      `  actions: («state») => ({\n    log() {}«,» // last\n«${method('state', '    ')}\n»  }),\n`,
    ],
  ])('edits a store with %s', async (_, marked) => {
    const project = makeProject('vite', { [path]: store(before(marked)) })
    await succeed(project, 'add', 'action', 'a', 'clear')
    expect(project.read(path)).toBe(store(after(marked)))
  })

  it('gives actions that type-check, with a status where they are async', async () => {
    const project = makeProject('vite', {
      [path]: store(''),
      'src/use.ts': `import { aStore } from './stores/a.ts'\naStore.shared.actions.delete()\naStore.shared.actions.loadAll.status.get()`,
    })
    await succeed(project, 'add', 'action', 'a', 'delete')
    await succeed(project, 'add', 'action', 'a', 'load all', '--async')
    expect(typeErrors(project, 'src/use.ts')).toEqual([])
  })

  it('keeps an action that the user has written', async () => {
    const project = makeProject('vite', { [path]: store('  actions: () => ({ clear: mine }),\n') })
    const { stdout } = await succeed(project, 'add', 'action', 'a', 'clear')
    expect(stdout).toMatch(/Nothing to change[^]*already has an action clear/)
  })

  it.each([
    '  actions: makeActions,\n',
    '  actions: ({ set }) => ({}),\n',
    '  actions: (state): Actions => ({}),\n',
    '  ...shared,\n',
  ])('prints the action where the store has %j', async (actions) => {
    const project = makeProject('vite', { [path]: store(actions) })
    expect(await refuse(project, 1, 'add', 'action', 'a', 'clear')).toContain(method('state', '  '))
  })
})

describe('a store', () => {
  const two = `${header}export const cartStore = defineStore({ state: () => ({ a: 1 }) })\nexport const userProfileStore = defineStore({ state: () => ({ b: 1 }) })\n`

  it.each(['src/stores/all.ts', 'src/stores/user-profile/index.ts'])(
    'is found by its variable in %s',
    async (file) => {
      const project = makeProject('vite', { [file]: two })
      await succeed(project, 'add', 'field', 'user profile', 'c=1')
      expect(project.read(file)).toBe(two.replace('b: 1', 'b: 1, c: 1'))
    },
  )

  it('is suggested when its name is misspelt, and listed when none is given', async () => {
    const project = makeProject('vite', { [path]: two })
    expect(await refuse(project, 1, 'add', 'field', 'crat', 'c')).toContain('Did you mean "cart"?')
    expect(await refuse(project, 2, 'add', 'field')).toMatch(/Missing <store>.*cart, userProfile/)
  })

  it('must be made first', async () => {
    expect(await refuse(makeProject('vite'), 1, 'add', 'action', 'a', 'b')).toContain(
      'funlens add store',
    )
  })
})
