// @vitest-environment jsdom
import { byId, defineStore, funState, insert, resource } from 'funlens'
import { persist, undoable, validate } from 'funlens/addons'
import { count, where } from 'funlens/lists'
import { For, useValue } from 'funlens/react'
import { describe, expect, it, vi } from 'vitest'
import { manyRows } from '../funstate/support/spies.js'
import { mount, nextTask, panel, takeErrors } from './page.js'

async function inspect(initial, app?) {
  const state = funState(initial)
  await mount(app?.(state), { watch: { app: state } })
  return state
}

describe('the tree', () => {
  it('shows every kind of value as text, runs no getter, and survives cycles', async () => {
    const getter = vi.fn()
    const loop = { self: undefined }
    loop.self = loop
    const { proxy, revoke } = Proxy.revocable({}, {})
    const values = {
      markup: '<img src=x onerror=alert(1)>\n',
      big: 10n,
      date: new Date(0),
      invalid: new Date(NaN),
      map: new Map([[{ id: 1 }, 'one']]),
      set: new Set([1, 2]),
      bytes: new Uint8Array(3),
      error: new RangeError('too far'),
      bare: Object.create(null),
      element: <b />,
      node: document.body,
      symbol: Symbol('s'),
      fn: function save() {},
      loop,
      lazy: Object.defineProperty(new (class Lazy {})(), 'x', { get: getter, enumerable: true }),
      revoked: new (class Holder {
        proxy = proxy
      })(),
      long: 'x'.repeat(1e6),
    }
    await inspect(values)
    revoke()
    panel.unfold('map', 'loop', 'self', 'lazy')
    expect(panel.rows()).toEqual([
      'state',
      ' markup "<img src=x onerror=alert(1)>\\n"',
      ' big 10n',
      ' date 1970-01-01T00:00:00.000Z',
      ' invalid Invalid Date',
      ' map Map(1)',
      '  {…} "one"',
      ' set Set(2)',
      ' bytes Uint8Array(3)',
      ' error RangeError: too far',
      ' bare {}',
      ' element React element',
      ' node <body>',
      ' symbol Symbol(s)',
      ' fn ƒ save()',
      ' loop {1 key}',
      '  self {1 key}',
      '   self { self: {…} }',
      ' lazy {1 key}',
      '  x getter',
      ' revoked unreadable',
      ` long "${'x'.repeat(300)}…"`,
    ])
    panel.type('Search keys and values', 'too far')
    expect(panel.rows()).toEqual(['state', ' error RangeError: too far'])
    expect([panel.all('img'), getter.mock.calls]).toEqual([[], []])
  })

  it('lights up what has changed, or the folded row that holds it, and nothing else', async () => {
    const state = await inspect({ a: { x: 1, y: 1 }, b: { deep: { er: { z: 1 } } }, c: [1] })
    const lit = () =>
      panel.all('.changed').map((mark) => mark.parentNode.querySelector('.name').textContent)
    panel.unfold('c', 'c')
    expect(lit()).toEqual([])
    state.prop('a').set({ x: 2, y: 1 })
    panel.refresh()
    expect(lit()).toEqual(['x'])
    state.at('b.deep.er.z').set(2)
    insert(state.prop('c'), 2)
    panel.refresh()
    expect(lit()).toEqual(['x', 'deep', 'c', '1'])
  })

  it('is walked, folded and edited by keyboard', async () => {
    const state = await inspect({ user: { tags: ['a'], age: 3 } })
    const selected = () => panel.texts('[role=treeitem][aria-selected=true] .name')[0]
    panel.press('[role=tree]', 'ArrowDown', 'ArrowRight', 'ArrowRight', 'ArrowRight')
    expect(selected()).toBe('0')
    panel.press('[role=tree]', 'ArrowLeft', 'ArrowLeft', 'End', 'Enter')
    expect([panel.texts('.editor label'), panel.rows().length]).toEqual([['app.user.age'], 4])
    panel.type('app.user.age', '4')
    panel.press('#edited', 'Escape')
    expect([state.get().user.age, panel.all('.editor'), selected()]).toEqual([3, [], 'age'])
  })
})

describe('a search', () => {
  it('shows the way to each key or value that has the text, and keeps up with writes', async () => {
    const state = await inspect({ list: [{ text: 'Milk' }, { text: 'Tea' }], milky: false, n: 1 })
    panel.type('Search keys and values', 'milk')
    expect(panel.rows()).toEqual([
      'state',
      ' list [2 items]',
      '  0 {1 key}',
      '   text "Milk"',
      ' milky false',
    ])
    expect(panel.texts('.tools [role=status]')).toEqual(['2 matches'])
    state.at('list.1.text').set('Oat milk')
    await expect.poll(panel.rows).toContain('   text "Oat milk"')
    panel.type('Search keys and values', 'coffee')
    await expect.poll(() => panel.texts('.empty')).toEqual(['Nothing in app matches.'])
  })
})

describe('an edit', () => {
  it.each([
    ['a', '"b\\nc"', 'b\nc'],
    [1, '-2.5', -2.5],
    [null, '{"a":[1]}', { a: [1] }],
    [{ a: 1 }, 'undefined', undefined],
    [1n, '9007199254740993n', 9007199254740993n],
    [new Date(0), '2030-01-02T00:00:00Z', new Date('2030-01-02')],
  ])('turns %o into what %s says', async (value, typed, expected) => {
    const state = await inspect({ value })
    panel.edit('value', typed)
    expect([state.get(), panel.all('.editor')]).toEqual([{ value: expected }, []])
  })

  it("is a commit like the app's own, which can be undone and refused", async () => {
    const state = await inspect({ age: 3 })
    const history = undoable(state)
    validate(state, ({ age }) => age >= 0 || 'No age is negative')
    panel.edit('age', '4')
    expect(history.past.get().map(({ label }) => label)).toEqual(['inspector/edit'])
    panel.edit('age', '-1')
    expect(panel.texts('#problem')[0]).toContain('No age is negative')
    panel.edit('age', 'four')
    expect(panel.texts('#problem')).toEqual([
      'Write the value as JSON, with text in double quotes.',
    ])
    expect([state.get().age, panel.all('#edited')[0].value]).toEqual([4, 'four'])
  })

  it('stays with its row while others move it, and says if it has gone', async () => {
    const state = await inspect([{ id: 1, text: 'a' }])
    panel.edit('text', 'unfinished')
    insert(state, { id: 2, text: 'b' }, 0)
    panel.type('app[0].text', '"c"')
    panel.press('#edited', 'Enter')
    expect(state.get().map(({ text }) => text)).toEqual(['b', 'c'])
    panel.edit('text', 'unfinished')
    state.set([])
    panel.type('app[0].text', '"d"')
    panel.press('#edited', 'Enter')
    expect(panel.texts('#problem')).toEqual(['This value is no longer in the state.'])
  })

  it('is not made of a value that JSON would damage', async () => {
    const state = await inspect({ row: { due: new Date(0) } })
    panel.edit('row', '{}')
    expect(state.get().row.due).toEqual(new Date(0))
  })
})

it('shows computed values, and runs one that nobody watches only when asked', async () => {
  const load = vi.fn(async () => 1)
  const { computed } = defineStore({
    name: 'sums',
    state: () => [1, 2, 3],
    computed: (state) => ({
      odd: count(where(state, (n) => n % 2 === 1)),
      remote: resource(load).status,
      broken: () => {
        throw new Error('no')
      },
    }),
  }).shared
  const Odd = () => useValue(computed.odd)
  await mount(<Odd />)
  const idle = 'not watched: open to compute'
  expect(panel.rows().slice(4)).toEqual([
    'computed',
    ' odd 2',
    ` remote ${idle}`,
    ` broken ${idle}`,
  ])
  panel.unfold('broken')
  expect([panel.rows().at(-1), load.mock.calls]).toEqual([' broken throws Error: no', []])
})

it('shows the status of actions and of saving', async () => {
  let fail
  const storage = { getItem: () => null, setItem: vi.fn(), removeItem() {} }
  const { state, actions, addons } = defineStore({
    name: 'notes',
    state: () => 0,
    actions: () => ({ load: () => new Promise((_, reject) => (fail = reject)) }),
    addons: (state) => ({
      saved: persist(state, { key: 'n', storage, delayMs: 1e9, onError() {} }),
    }),
  }).shared
  await mount()
  const statuses = () => panel.texts('.note', panel.refresh())
  expect(statuses()).toEqual(['idle', 'saved'])
  actions.load().catch(() => {})
  state.set(1)
  expect(statuses()).toEqual(['pending', 'not saved yet'])
  fail(new Error('offline'))
  storage.setItem.mockImplementationOnce(() => Promise.reject(new Error('full')))
  await addons.saved.flush()
  expect(statuses()).toEqual(['error: Error: offline', expect.stringMatching(/not be saved.*full/)])
  await addons.saved.flush()
  expect(statuses()[1]).toBe('saved')
})

it('shows which paths are watched, and by how many', async () => {
  const Title = ({ state }) => useValue(state.prop('title'))
  const state = await inspect({ title: 'a', unread: 0, rows: manyRows(30) }, (state) => (
    <>
      <Title state={state} />
      <Title state={state} />
      <For each={state.prop('rows')}>{() => null}</For>
    </>
  ))
  for (const id of [1, 2, 3])
    state
      .prop('rows')
      .focus(byId(id))
      .prop('done')
      .subscribe(() => {})
  panel.unfold('rows', '1')
  const badge = (name) => panel.row(name).querySelector('.watched')?.textContent
  expect(['title', 'unread', '1', 'done'].map(badge)).toEqual(['2', undefined, '1', '1'])
  panel.click('Watchers')
  expect(panel.table().sort()).toEqual([
    'app.rows | keys | 1',
    'app.rows[*] × 30 | rows of For | 30',
    'app.rows[*].done × 3 | value | 3',
    'app.title | value | 2',
  ])
})

describe('on 100,000 rows', () => {
  it('it shows ranges, finds a row, and makes no write copy the list', async () => {
    const state = await inspect({ rows: manyRows(100_000) })
    const write = (id) => state.prop('rows').focus(byId(id)).prop('done').set('found')
    write(0)
    const slice = vi.spyOn(Array.prototype, 'slice')
    panel.unfold('rows')
    expect(panel.rows()).toHaveLength(12)
    panel.unfold('90,000 … 99,999', '99,900 … 99,999')
    expect(panel.rows().at(-1)).toBe('    99999 { id: 99999, done: false }')
    write(99_999)
    expect(panel.rows().at(-1)).toBe('    99999 { id: 99999, done: "found" }')
    panel.type('Search keys and values', 'found')
    while (panel.texts('.tools [role=status]')[0] !== '2 matches') await nextTask()
    write(1)
    panel.click('Watchers')
    write(2)
    expect(panel.entries()).toHaveLength(4)
    write(3)
    expect(slice.mock.contexts.filter(({ length }) => length === 100_000)).toHaveLength(0)
  })
})

it('renders nothing and runs no timer while it is closed', async () => {
  const state = funState(0)
  await mount(null, { open: undefined, watch: { state } })
  state.set(1)
  expect([panel.all('aside *:not(svg, path)').length, vi.getTimerCount()]).toEqual([1, 0])
  panel.click('Open the inspector')
  expect([panel.entries(), vi.getTimerCount()]).toEqual([['set state'], 1])
  panel.press('.panel', 'Escape')
  expect([panel.all('.launcher:focus').length, vi.getTimerCount()]).toEqual([1, 0])
})

it('opens as it was left, follows its prop, and works where storage is blocked', async () => {
  const isOpen = () => panel.all('.panel').length === 1
  sessionStorage.setItem('funlens.inspector.open', 'true')
  const { render } = await mount(null, { open: undefined })
  expect(isOpen()).toBe(true)
  render(null, { open: false })
  await expect.poll(isOpen).toBe(false)
  for (const method of ['getItem', 'setItem'] as const) {
    vi.spyOn(Storage.prototype, method).mockImplementation(() => {
      throw new Error('blocked')
    })
  }
  panel.click('Open the inspector')
  expect([isOpen(), takeErrors()]).toEqual([true, []])
})
