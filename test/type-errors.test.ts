import { spawnSync } from 'node:child_process'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'

const PRELUDE = `
import { byId, computed, defineStore, funState, insert, keys, merge, move, remove, reset, update, type FunState } from 'funlens'
import { bindChecked, bindNumber, bindRadio, bindValue, For, Show, useResource, useStore, useValue, Value } from 'funlens/react'
interface Row { id: number; text: string }
const app = funState({ rows: [] as Row[], posts: [{ slug: '' }], tags: [''], count: 0, name: '' })
const rows = app.prop('rows')
const definition = defineStore({ name: 'counter', state: () => ({ count: 0 }) })
declare function RowView(props: { row: FunState<Row> }): null
`.trimStart()

const SLIPS = [
  ['<RowView row={rows.focus(byId(1))} />', 'Take a MaybeState, or get a sure handle from <For>'],
  ['<RowView row={rows.prop(0)} />', 'Take a MaybeState'],
  ['<For each={rows.get()}>{() => null}</For>', 'For a plain array, use array.map()'],
  ["<For each={app.prop('posts')}>{() => null}</For>", 'name a unique field'],
  ["<For each={app.prop('tags')}>{() => null}</For>", 'use useValue and map'],
  ['<Show when={app.get().count > 0} />', 'or a function such as'],
  ['<Value of={app.get().count} />', 'pass a handle, without get()'],
  ['useValue(definition)', 'useStore(definition).state'],
  ['useValue(definition.shared, () => 1)', 'Of a store, that is store.state'],
  ['useValue(rows.get())', 'without get()'],
  ['useStore(definition.shared)', 'pass what defineStore() returned'],
  ['useStore(app)', 'call useValue(handle)'],
  ['useResource(Promise.resolve(1))', 'pass what resource(load) returned'],
  ["bindValue(app.prop('count'))", 'For a number use bindNumber'],
  ["bindValue(computed(() => ''))", 'pass a writable handle'],
  ["bindNumber(app.prop('name'))", 'For text use bindValue'],
  ["bindChecked(app.prop('name'))", 'use bindRadio'],
  ["bindRadio(app.get().name, 'a')", 'without get()'],
  ["insert(rows.get(), { id: 1, text: '' })", 'without get()'],
  ['merge(definition.shared, {})', 'such as store.state'],
  ['update(app.get(), () => {})', 'without get()'],
  ['remove(computed(() => 1))', 'A computed is read-only'],
  ['reset(definition)', 'such as store.state'],
  ['move(rows.get()[0], rows)', 'without get()'],
  ['keys(rows.get())', 'without get()'],
]

// Inside the package, so that it imports funlens by name and meets the declarations in `dist`.
const folder = 'test/slips'

beforeAll(() => {
  mkdirSync(folder, { recursive: true })
  writeFileSync(`${folder}/slips.tsx`, PRELUDE + SLIPS.map(([code]) => `;${code}`).join('\n'))
  const tsconfig = { extends: '../tsconfig.types.json', include: ['.'], exclude: [] }
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify(tsconfig))
})
afterAll(() => rmSync(folder, { recursive: true }))

describe.each(['typescript-5', 'typescript-7'])('the error of %s says what to do', (alias) => {
  let errors

  beforeAll(() => {
    const tsc = [`node_modules/${alias}/bin/tsc`, '-p', folder, '--pretty', 'false']
    errors = spawnSync(process.execPath, tsc, { encoding: 'utf8' }).stdout.split(/^(?=\S)/m)
  })

  it.each(SLIPS)('for %s', (code, advice) => {
    const line = PRELUDE.split('\n').length + SLIPS.findIndex(([each]) => each === code)
    expect(errors.find((error) => error.includes(`slips.tsx(${line},`))).toContain(advice)
  })
})
