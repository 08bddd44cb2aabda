import { describe, expect, it } from 'vitest'
import { restyle } from '../../cli/code/restyle.js'
import { templateStyle } from '../../cli/project/code-style.js'
import { detectProject } from '../../cli/project/detect-project.js'
import { makeProject, refuse, succeed } from './support/projects.js'

const addTodos = ['add', 'store', 'todos', '--field', 'title:string=Untitled']

describe('generated code', () => {
  it("has the project's quotes, semicolons, indentation and line ends", async () => {
    const code = 'import a from "a"; \r\n\r\nexport function b() { \r\n\treturn a; \r\n}\r\n'
    const project = makeProject('vite', { 'src/main.tsx': code, 'src/App.tsx': code })
    await succeed(project, ...addTodos, '--undo')
    expect(project.read('src/stores/todos.ts').split('\r\n')).toEqual([
      'import { defineStore } from "funlens";',
      'import { undoable } from "funlens/addons";',
      '',
      'export type TodosState = {',
      '\ttitle: string;',
      '};',
      '',
      'export const todosStore = defineStore({',
      '\tname: "todos",',
      '\tstate: (): TodosState => ({ title: "Untitled" }),',
      '\taddons: (state) => ({',
      '\t\thistory: undoable(state),',
      '\t}),',
      '});',
      '',
    ])
  })

  it('loses its types in a JavaScript project, and nothing else', async () => {
    const project = await detectProject(makeProject('next-pages').root)
    const code = `import type { A } from 'a'
import b, { type B } from './b.tsx'
import { type C, c, type D } from './c/index.ts'

/** Goes with its type. */
export interface E {
  e: 'e'
}
type F = E

export const f = c<A>((x?: number): F => ({ a: [] as B[], b: b!.c satisfies C, d: import('./d.ts') }))
`
    expect(restyle(project, 'f.js', code)).toBe(`import b from './b';
import { c } from './c';

export const f = c((x) => ({ a: [], b: b.c, d: import('./d') }));
`)
  })

  it.each([
    ['const a = (b ?? {}) as T', 'const a = b ?? {}'],
    ['f((await b) as T, { c: (d || e) satisfies T })', 'f(await b, { c: d || e })'],
    ['const a = (b.c as T).d', 'const a = b.c.d'],
    ['const a = ((b ?? c) as T).d', 'const a = (b ?? c).d'],
    ['const a = (b?.c as T).d', 'const a = (b?.c).d'],
    ['const a = (b, c) as T', 'const a = (b, c)'],
    ['const a = (b || c) as T && d', 'const a = (b || c) && d'],
    ['const a = () => ({}) as T', 'const a = () => ({})'],
    ['const a = new (b() as T)()', 'const a = new (b())()'],
    ['const a = typeof(b as T)', 'const a = typeof(b)'],
    ['function f(\n  a: A,\n  ...b: B[]\n) {}', 'function f(a, ...b) {}'],
    ['function f({\n  a,\n  b,\n}: P) {}', 'function f({ a, b }) {}'],
    ["import {\n  a,\n  type B,\n  c,\n} from 'a'", "import { a, c } from 'a'"],
    ['function f(\n  a: A, // why\n  b: B,\n) {}', 'function f(\n  a, // why\n  b,\n) {}'],
    [`function f(\n  ${'a'.repeat(70)}: A,\n) {}`, `function f(\n  ${'a'.repeat(70)},\n) {}`],
  ])(
    'keeps only the brackets and line breaks that JavaScript needs: %j',
    async (code, expected) => {
      const project = {
        ...(await detectProject(makeProject('plain-js').root)),
        style: templateStyle,
      }
      expect(restyle(project, 'a.js', code)).toBe(`${expected}\n`)
    },
  )

  it('keeps the indentation inside a template literal', async () => {
    const project = await detectProject(makeProject('remix').root)
    expect(restyle(project, 'a.ts', 'f(\n  `a\n  b`,\n)\n')).toBe('f(\n\t`a\n  b`,\n);\n')
  })
})

describe("the project's Prettier", () => {
  const withPrettier = (files = {}) =>
    makeProject('vite', { '.prettierrc': { tabWidth: 3, printWidth: 40 }, ...files }).link(
      'prettier',
    )

  it('formats new files, and edits to files that it had formatted', async () => {
    const project = withPrettier()
    await succeed(project, ...addTodos)
    await succeed(project, 'add', 'field', 'todos', "size:'small'|'medium'|'large'|'enormous'")
    expect(project.read('src/stores/todos.ts')).toContain('   size:\n      | "small"\n')
    expect(
      (await succeed(project, 'add', 'field', 'todos', "size:'small'|'medium'|'large'|'enormous'"))
        .stdout,
    ).toBe('Nothing to change.\n')
  })

  it('stays off a file that it had not formatted', async () => {
    const store = `import {defineStore} from 'funlens'\nexport const aStore=defineStore({state:()=>({a:1})})\n`
    const project = withPrettier({ 'src/stores/a.ts': store })
    await succeed(project, 'add', 'field', 'a', 'b=2')
    expect(project.read('src/stores/a.ts')).toBe(store.replace('a:1', 'a:1, b: 2'))
  })

  it('stays off what .prettierignore lists', async () => {
    const project = withPrettier({ '.prettierignore': 'src/stores\n' })
    await succeed(project, ...addTodos)
    expect(project.read('src/stores/todos.ts')).toContain(`\n  name: 'todos',`)
  })

  it('does not stop the command when it is broken', async () => {
    const project = withPrettier({ '.prettierrc': { plugins: ['./missing.js'] } })
    expect((await succeed(project, ...addTodos)).stdout).toMatch(/todos.ts is not formatted/)
  })
})

describe("a project's own template", () => {
  const path = '.funlens/templates/store.ts'

  it('replaces the built-in one, and still takes fields and add-ons', async () => {
    const template = `// Property of __name__.\r\nimport { defineStore } from "funlens"\r\nexport const __store__ = defineStore({\r\n\tstate: () => __initial__,\r\n\tdebug: __DEV__,\r\n})\r\n`
    const project = makeProject('vite', { [path]: Buffer.from(`\uFEFF${template}`, 'utf16le') })
    await succeed(project, ...addTodos, '--undo')
    expect(project.read('src/stores/todos.ts')).toBe(`// Property of 'todos'.
import { defineStore } from 'funlens'
import { undoable } from 'funlens/addons'
export const todosStore = defineStore({
  state: () => ({ title: 'Untitled' }),
  debug: __DEV__,
  addons: (state) => ({
    history: undoable(state),
  }),
})
`)
  })

  it.each([
    ['export const __stroe__ = 1', /no placeholder __stroe__. Did you mean "__store__"\?/],
    ['export const = 1', /syntax error/],
    ['', /is empty/],
  ])('is named when it is at fault: %s', async (template, complaint) => {
    const stderr = await refuse(makeProject('vite', { [path]: template }), 1, ...addTodos)
    expect(stderr).toContain(path)
    expect(stderr).toMatch(complaint)
  })
})
