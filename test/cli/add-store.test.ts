import { describe, expect, it } from 'vitest'
import { firstState, typeErrors } from './support/generated-code.js'
import { makeProject, refuse, succeed } from './support/projects.js'

async function storeWith(...args: string[]) {
  const project = makeProject('vite')
  await succeed(project, 'add', 'store', 'a', ...args)
  return project.read('src/stores/a.ts')
}

async function storeFrom(sample: unknown, ...args: string[]) {
  const project = makeProject('vite', { 'sample.json': sample })
  await succeed(project, 'add', 'store', 'a', '--from', 'sample.json', ...args)
  return project.read('src/stores/a.ts')
}

it('writes a store with nothing to delete', async () => {
  expect(await storeWith('--field', 'title:string=Untitled', '--persist', '--undo', '--sync'))
    .toBe(`import { defineStore } from 'funlens'
import { persist, undoable, syncTabs } from 'funlens/addons'

export type AState = {
  title: string
}

export const aStore = defineStore({
  name: 'a',
  state: (): AState => ({ title: 'Untitled' }),
  addons: (state) => ({
    saved: persist(state, { key: 'a' }),
    history: undoable(state),
    tabs: syncTabs(state, 'a'),
  }),
})
`)
})

describe('a name', () => {
  it.each([
    ['default', 'default', 'defaultStore'],
    ['user profile', 'user-profile', 'userProfileStore'],
    ['userProfile', 'userProfile', 'userProfileStore'],
    ['todosStore', 'todos', 'todosStore'],
    ['restore', 'restore', 'restoreStore'],
    ['UI', 'UI', 'uiStore'],
    ['cafe\u0301', 'café', 'caféStore'],
  ])('%j gives %s.ts, which exports %s', async (name, file, variable) => {
    const project = makeProject('vite')
    await succeed(project, 'add', 'store', name)
    expect(project.read(`src/stores/${file}.ts`)).toContain(`export const ${variable} =`)
  })

  it.each(['404', '../x', 'a/b', 'a.b', '', 'con', 'define', "a'b", 'a'.repeat(300)])(
    '%j is refused',
    async (name) => {
      expect(await refuse(makeProject('vite'), 2, 'add', 'store', name)).toContain(
        'cannot name a store',
      )
    },
  )
})

describe('--field', () => {
  const fields = [
    ['title', 'title: string', ''],
    ['count=3', 'count: number', 3],
    ['on=true', 'on: boolean', true],
    ['zip:string=01234', 'zip: string', '01234'],
    ['code:string=42', 'code: string', '42'],
    ['url:string=a=b:c', 'url: string', 'a=b:c'],
    ['quoted:string="x"', 'quoted: string', 'x'],
    ['tags:string[]=["a"]', 'tags: string[]', ['a']],
    ["filter:'all'|'a=b'", "filter: 'all' | 'a=b'", 'all'],
    ["view:'list'|'grid'=grid", "view: 'list' | 'grid'", 'grid'],
    ['user:{name:string,age?:number}', 'user: { name: string; age?: number }', { name: '' }],
    ['owner:string|null', 'owner: string | null', null],
    ['point={"x":1,"y":[2]}', 'point: { x: number; y: number[] }', { x: 1, y: [2] }],
    ['pair:[number,string]', 'pair: [number, string]', [0, '']],
    ['byId:Record<string,number>', 'byId: Record<string, number>', {}],
    ['seen:Set<number>=[1]', 'seen: Set<number>', new Set([1])],
    ['sizes:Map<string,number>={"a":1}', 'sizes: Map<string, number>', new Map([['a', 1]])],
    ['due:Date=2030-12-31', 'due: Date', new Date('2030-12-31')],
    ['big:bigint=9007199254740993', 'big: bigint', 9007199254740993n],
    ['done:(()=>void)|null=null', 'done: (() => void) | null', null],
    ['note?:string', 'note?: string', undefined],
    ['first name=Ada', "'first name': string", 'Ada'],
  ] as const

  it.each(fields)('%s gives %s', async (spec, member, value) => {
    const code = await storeWith('--field', spec)
    expect(code).toContain(`\n  ${member}\n`)
    expect(Object.values(firstState(code))[0]).toEqual(value)
  })

  it('gives code that type-checks, in all of those forms and with no field at all', async () => {
    const project = makeProject('vite')
    await succeed(project, 'add', 'store', 'a', ...fields.flatMap(([spec]) => ['--field', spec]))
    await succeed(project, 'add', 'store', 'b', '--persist', '--undo', '--sync')
    expect(typeErrors(project, 'src/stores/a.ts', 'src/stores/b.ts')).toEqual([])
  })

  it.each([
    ['n:number=many', /default of n, "many", is not of type number/],
    ["view:'list'|'grid'=table", /is not of type/],
    ['tags:string[]=[1]', /is not of type/],
    ['point:{x:number}={"x":1,"z":2}', /is not of type/],
    ['due:Date=01/02/2030', /a date as 2030-12-31/],
    ['due:Date=2030-02-31', /a date as 2030-12-31/],
    ['user:User', /needs a default/],
    ['n:int', /Did you mean number\?/],
    ['tags:String[]', /Did you mean string\?/],
    ['s:strng', /Did you mean string\?/],
    ['a:string; run()', /not a TypeScript type/],
    ['a:string // b', /not a TypeScript type/],
    [':string', /has no name/],
  ])('%s is refused', async (spec, complaint) => {
    expect(await refuse(makeProject('vite'), 2, 'add', 'store', 'a', '--field', spec)).toMatch(
      complaint,
    )
  })

  it('speaks of dates only to a field that holds one', async () => {
    const complaint = (spec: string) =>
      refuse(makeProject('vite'), 2, 'add', 'store', 'a', '--field', spec)
    expect(await complaint('age:number=x')).toMatch(/Write it as JSON\.\n$/)
    expect(await complaint('due:Date=x')).toContain('2030-12-31')
  })

  it('says so when a name that looks like a list or a path makes one field', async () => {
    const project = makeProject('vite')
    const listed = await succeed(project, 'add', 'store', 'a', '--field', 'b,c')
    expect(listed.stdout).toContain('"b,c" is the name of one field. To get several')
    const nested = await succeed(project, 'add', 'field', 'a', 'b.c')
    expect(nested.stdout).toContain('"b.c" is the name of one field. To nest')
  })

  it('points to --help when the flag itself is left out', async () => {
    expect(await refuse(makeProject('vite'), 2, 'add', 'store', 'a', 'title:string')).toContain(
      'Add --help',
    )
  })

  it('is refused twice for one name', async () => {
    const args = ['--field', 'a=1', '--field', 'a=2']
    expect(await refuse(makeProject('vite'), 2, 'add', 'store', 'a', ...args)).toContain('twice')
  })

  it("says which of the project's own types the file still needs", async () => {
    const { stdout } = await succeed(
      makeProject('vite'),
      'add',
      'store',
      'a',
      '--field',
      'items:Todo[]',
    )
    expect(stdout).toContain('Declare or import the type Todo in src/stores/a.ts')
  })
})

describe('--from', () => {
  it('infers optional, nullable, mixed and empty, and keeps the data out of the code', async () => {
    const sample = {
      entries: [
        { id: 1, 'e-mail': 'ada@example.com', tags: [], boss: null },
        { id: 2, tags: ['a', 1], boss: { id: 1 } },
      ],
      scores: { 17: 1.5, 42: null },
      history: [],
      settings: { dark: true, extra: {} },
      cursor: null,
    }
    expect(await storeFrom(sample)).toBe(`import { defineStore } from 'funlens'

export type AState = {
  entries: Entry[]
  scores: Record<string, number | null>
  history: unknown[]
  settings: { dark: boolean; extra: Record<string, unknown> }
  cursor: unknown
}

export type Entry = {
  id: number
  'e-mail'?: string
  tags: (string | number)[]
  boss: { id: number } | null
}

export const aStore = defineStore({
  name: 'a',
  state: (): AState => ({
    entries: [],
    scores: {},
    history: [],
    settings: { dark: false, extra: {} },
    cursor: null,
  }),
})
`)
  })

  it('names each type of row in the singular', async () => {
    const names = {
      movies: 'Movie',
      categories: 'Category',
      order_statuses: 'OrderStatus',
      addresses: 'Address',
      caches: 'Cache',
      matches: 'Match',
      children: 'Child',
      people: 'Person',
      usersById: 'User',
      news: 'NewsItem',
      series: 'SeriesItem',
      data: 'DataItem',
      dates: 'DateItem',
    }
    const code = await storeFrom(
      Object.fromEntries(Object.keys(names).map((key) => [key, [{ id: 1 }]])),
    )
    for (const [key, name] of Object.entries(names)) expect(code).toContain(`  ${key}: ${name}[]\n`)
  })

  it('suggests a field, not a hook, when the sample has none', async () => {
    const project = makeProject('vite', { 'sample.json': {} })
    const { stdout } = await succeed(project, 'add', 'store', 'a', '--from', 'sample.json')
    expect(stdout).toContain('funlens add field a ')
  })

  it('puts a list under items', async () => {
    expect(await storeFrom([{ id: 1 }])).toContain('items: Item[]')
  })

  it('lets --field settle what the sample leaves open', async () => {
    const code = await storeFrom({ cursor: null }, '--field', 'cursor:string|null')
    expect(code).toContain('{\n  cursor: string | null\n}')
  })

  it.each([
    ['a byte-order mark', Buffer.from('\uFEFF{"größe":1}')],
    ['UTF-16', Buffer.from('\uFEFF{"größe":1}\r\n', 'utf16le')],
    ['comments and a trailing comma', '// saved by hand\n{"größe":1,}'],
  ])('reads a sample with %s', async (_, bytes) => {
    expect(firstState(await storeFrom(bytes))).toEqual({ größe: 0 })
  })

  it('stops at a depth that compilers can follow', async () => {
    expect(await storeFrom(`${'{"a":'.repeat(5000)}1${'}'.repeat(5000)}`)).toContain('a: unknown')
  })

  it.each([
    ['{"a":1}\n{"a":2}', /sample.json:2:1 is not valid JSON/],
    ['42', /must hold a JSON object or array/],
    [Buffer.from('{"gr\xf6\xdfe":1}', 'latin1'), /sample.json:1 is not UTF-8/],
  ])('refuses %s', async (sample, complaint) => {
    const project = makeProject('vite', { 'sample.json': sample })
    expect(await refuse(project, 1, 'add', 'store', 'a', '--from', 'sample.json')).toMatch(
      complaint,
    )
  })

  it.each([
    ['missing.json', /no file at .*missing.json/],
    ['src', /src is a folder/],
  ])('refuses the path %s', async (path, complaint) => {
    expect(await refuse(makeProject('vite'), 1, 'add', 'store', 'a', '--from', path)).toMatch(
      complaint,
    )
  })
})
