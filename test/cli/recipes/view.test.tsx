// @vitest-environment jsdom
import { act, cleanup, fireEvent, render, screen } from '@testing-library/react'
import fc from 'fast-check'
import { funState } from 'funlens'
import type { ComponentProps, ReactNode } from 'react'
import { renderToString } from 'react-dom/server'
import { afterEach, describe, expect, it, vi } from 'vitest'
import {
  isAction,
  isNumber,
  isText,
  isUrl,
  optional,
} from '../../../templates/recipes/view/checks.js'
import { action, component, readable, writable } from '../../../templates/recipes/view/registry.js'
import { View } from '../../../templates/recipes/view/View.js'

// The template's one placeholder is a name, so a global can stand in for it.
vi.hoisted(() => vi.stubGlobal('__isDevelopment__', true))

afterEach(() => {
  cleanup()
  vi.restoreAllMocks()
})

function setUp() {
  const state = funState({
    name: 'An',
    city: 'Hue',
    count: 0,
    user: null as { nick: string } | null,
    secret: 'hidden',
  })
  const renders: string[] = []
  const errors: string[] = []
  const calls: unknown[][] = []

  function Box({ id, title, children }: { id: string; title?: string; children?: ReactNode }) {
    renders.push(id)
    if (title === 'boom') throw new Error('It broke.')
    return <div title={title}>{children}</div>
  }
  const Input = (props: { value: string; onChange: (value: string) => void }) => (
    <input value={props.value} onChange={(event) => props.onChange(event.target.value)} />
  )
  const Button = ({ onPress }: { onPress: () => void }) => <button onClick={onPress} />
  /** It hands every prop to the DOM, so only the registry keeps the JSON out. */
  const Link = (props: ComponentProps<'a'>) => <a {...props} />

  const registry = {
    components: {
      Box: component(Box, { id: isText, title: optional(isText), children: 'nodes' }),
      Input: component(Input, { value: isText, onChange: { writes: 'value' } }),
      Button: component(Button, { onPress: isAction }),
      Link: component(Link, { href: isUrl }),
    },
    paths: {
      name: writable(state.prop('name'), isText),
      short: writable(
        state.prop('name'),
        (value): value is string => isText(value) && value.length < 4,
      ),
      city: readable(state.prop('city')),
      count: readable(state.prop('count')),
      user: readable(state.prop('user')),
      'user.nick': readable(state.at('user.nick')),
    },
    actions: {
      greet: action((...args: [string, number]) => calls.push(args), isText, isNumber),
      fail: action(() => Promise.reject(new Error('Offline.'))),
    },
  }
  const view = (json: unknown) => (
    <View json={json} registry={registry} onError={({ message }) => errors.push(message)} />
  )
  return { state, renders, errors, calls, view }
}

const box = (id: string, props = {}, ...children: unknown[]) => ({
  type: 'Box',
  props: { id, ...props },
  children,
})
const input = (value: unknown) => ({ type: 'Input', props: { value } })
const button = (onPress: unknown) => ({ type: 'Button', props: { onPress } })
const link = (props: object) => ({ type: 'Link', props: { href: '/', ...props } })
const type = (value: string) => fireEvent.change(screen.getByRole('textbox'), { target: { value } })
const click = () => act(async () => screen.getByRole('button').click())

describe('a binding', () => {
  it('renders only the nodes that are bound to what changed', () => {
    const { state, renders, view } = setUp()
    const json = box(
      'root',
      {},
      box('name', { title: { $path: 'name' } }, box('inside')),
      box('city', { title: { $path: 'city' } }),
      box('text', {}, { $path: 'count' }),
    )
    const { container, rerender } = render(view(json))
    const rendersOf = (change: () => void) => {
      renders.length = 0
      act(change)
      return renders
    }
    expect(rendersOf(() => state.prop('name').set('Binh'))).toEqual(['name'])
    expect(rendersOf(() => state.prop('count').set(7))).toEqual([])
    expect(rendersOf(() => state.prop('secret').set(''))).toEqual([])
    expect(rendersOf(() => rerender(view(json)))).toEqual([])
    expect(screen.getByTitle('Binh')).toBeTruthy()
    expect(container.textContent).toBe('7')
  })

  it('falls back while its value is missing, and not for 0 or an empty text', () => {
    const { state, view } = setUp()
    const json = box(
      'root',
      {},
      { $path: 'user.nick', fallback: 'guest' },
      { $path: 'count', fallback: 9 },
    )
    const { container } = render(view(json))
    expect(container.textContent).toBe('guest0')
    act(() => state.prop('user').set({ nick: '' }))
    expect(container.textContent).toBe('0')
  })

  it('goes both ways on an input, and writes only what passes the check', () => {
    const { state, errors, view } = setUp()
    render(view(input({ $path: 'short' })))
    type('Ana')
    type('Anabel')
    expect(state.get().name).toBe('Ana')
    expect(errors).toEqual(['View, at root: The path "short" cannot be "Anabel".'])
    act(() => state.prop('name').set('Bo'))
    expect(screen.getByDisplayValue('Bo')).toBeTruthy()
  })

  it('follows new JSON', () => {
    const { state, view } = setUp()
    const { container, rerender } = render(view({ $path: 'nope' }))
    rerender(view({ $path: 'city' }))
    act(() => state.prop('city').set('Hanoi'))
    expect(container.textContent).toBe('Hanoi')
  })
})

describe('an action', () => {
  it('gets its arguments as they are at the call, and not the event', async () => {
    const { state, calls, view } = setUp()
    render(view(button({ $action: 'greet', args: [{ $path: 'name' }, 2] })))
    act(() => state.prop('name').set('Binh'))
    await click()
    expect(calls).toEqual([['Binh', 2]])
  })

  it.each([
    [{ $action: 'fail' }, 'Offline.'],
    [{ $action: 'greet', args: [{ $path: 'count' }, 2] }, 'Argument 1 of "greet" cannot be 0.'],
  ])('reports %j when it is called', async (binding, complaint) => {
    const { calls, errors, view } = setUp()
    render(view(button(binding)))
    await click()
    expect(errors).toEqual([`View, at root: ${complaint}`])
    expect(calls).toEqual([])
  })
})

describe('a wrong node', () => {
  it.each([
    [{ type: 'Bx' }, 'Unknown component "Bx". Registered: Box, Input, Button, Link.'],
    [{ type: 'script' }, 'Unknown component "script"'],
    [{ type: '__proto__' }, 'Unknown component "__proto__"'],
    [{ type: ['Box'] }, 'Unknown component ["Box"]'],
    [{}, 'Unknown component undefined'],
    [{ type: 'Box', chidren: [] }, 'Unknown key "chidren". Use type, props, children.'],
    [{ type: 'Box', props: null }, 'The "props" of Box must be an object.'],
    [{ type: 'Box', children: 'text' }, 'The "children" of Box must be a list.'],
    [{ type: 'Box' }, 'The prop "id" of Box is missing.'],
    [{ ...link({}), children: ['text'] }, 'Link takes no children.'],
    [['text'], 'Expected text, a number, a $path to one, or a node, not ["text"].'],
    [{ $path: 'secret' }, 'Unknown path "secret". Registered: name, short, city,'],
    [{ $path: 'name.length' }, 'Unknown path "name.length"'],
    [{ $path: 'constructor' }, 'Unknown path "constructor"'],
    [{ $path: 'name', falback: '' }, 'Unknown key "falback"'],
    [box('box', { title: { $path: 'count' } }), 'The prop "title" of Box cannot be 0.'],
    [box('box', { title: { $action: 'fail' } }), 'The prop "title" of Box cannot be a function.'],
    [input('text'), 'The prop "value" is two-way, and needs a $path.'],
    [input({ $path: 'city' }), 'the path "city" is read-only.'],
    [button({ $action: 'toString' }), 'Unknown action "toString". Registered: greet, fail.'],
    [button('alert(1)'), 'The prop "onPress" of Button cannot be "alert(1)".'],
    [button({ $action: 'greet', args: ['An'] }), 'Argument 2 of "greet" is missing.'],
    [button({ $action: 'greet', args: ['An', '2'] }), 'Argument 2 of "greet" cannot be "2".'],
    [button({ $action: 'fail', args: [1] }), 'must be a list of at most 0.'],
    [link({ dangerouslySetInnerHTML: { __html: '<img>' } }), 'Unknown Link prop "dangerously'],
    [link({ children: '<img>' }), 'Unknown Link prop "children". Registered: href.'],
    [link({ style: {} }), 'Unknown Link prop "style"'],
    [link({ href: '\u0001 JaVa\nScript:alert(1)' }), 'The prop "href" of Link cannot be'],
    [link({ href: 'data:text/html,<img>' }), 'The prop "href" of Link cannot be'],
    [
      link({ href: { $path: 'user.nick', fallback: 'javascript:1' } }),
      'The prop "href" of Link cannot be',
    ],
  ])('%j is reported in its place, and the rest is spared', (json, complaint) => {
    const { errors, view } = setUp()
    const tree = view(box('root', {}, 'before', json, 'after'))
    const { container } = render(tree)
    expect(errors).toEqual([expect.stringContaining(complaint)])
    expect(errors[0]).toMatch(/^View, at root\.children\[1\]: /)
    expect(container.textContent).toBe(`before${errors[0]}after`)
    expect(renderToString(tree)).toMatch(/before.*role="alert".*after/)
  })

  it('is back once the value that it is bound to passes again', () => {
    const { state, view } = setUp()
    render(view(box('root', {}, input({ $path: 'name' }), link({ href: { $path: 'name' } }))))
    type('javascript:alert(1)')
    expect(screen.queryByRole('link')).toBeNull()
    act(() => state.prop('name').set('https://example.com/'))
    expect(screen.getByRole('link').getAttribute('href')).toBe('https://example.com/')
  })

  it('is left out while its component throws', () => {
    vi.spyOn(console, 'error').mockImplementation(() => {})
    const { state, errors, view } = setUp()
    const { container } = render(
      view(box('root', {}, box('box', { title: { $path: 'name' } }, 'in'), 'after')),
    )
    act(() => state.prop('name').set('boom'))
    expect(errors).toEqual(['View, at root.children[0]: It broke.'])
    expect(container.textContent).toBe(`${errors[0]}after`)
    act(() => state.prop('name').set('fine'))
    expect(container.textContent).toBe('inafter')
  })

  it('ends a tree that is nested too deep for React', () => {
    const { errors, view } = setUp()
    let json = box('leaf')
    for (let depth = 0; depth < 20_000; depth++) json = box('box', {}, json)
    render(view(json))
    expect(errors).toEqual([expect.stringContaining('Nodes nest at most 100 deep.')])
    expect(renderToString(view(json))).toContain('Nodes nest at most 100 deep.')
  })
})

it('makes only registered elements of any JSON, and never throws', () => {
  const word = fc.constantFrom(
    'Box',
    'Link',
    'Input',
    'name',
    'secret',
    'greet',
    'img',
    '<img src=x>',
    'javascript:1',
    '/a',
  )
  const key = fc.constantFrom(
    'type',
    'props',
    'children',
    'id',
    'href',
    'value',
    '$path',
    '$action',
    'args',
    'fallback',
    '__proto__',
  )
  const anything = fc.anything({
    key,
    values: [word, fc.jsonValue({ maxDepth: 1 })],
    maxDepth: 2,
    maxKeys: 2,
  })
  const value = fc.oneof(word, fc.record({ $path: word }), anything)
  const { node } = fc.letrec((tie) => ({
    node: fc.oneof(
      { maxDepth: 3 },
      value,
      value.map((href) => link({ href })),
      fc
        .tuple(value, fc.array(tie('node'), { maxLength: 4 }))
        .map(([title, children]) => box('box', { title }, ...children)),
    ),
  }))
  const { view } = setUp()
  const property = fc.property(node, (json) => {
    const page = document.createElement('main')
    page.innerHTML = renderToString(view(JSON.parse(JSON.stringify(json))))
    expect(page.querySelector(':not(div, a, input, code), [href^=javascript]')).toBeNull()
    expect(page.innerHTML).not.toContain('hidden')
  })
  fc.assert(property, { seed: 1, numRuns: 500 })
})

it("refuses another app's scheme under React Native's own URL, which takes it for a path", () => {
  vi.spyOn(URL.prototype, 'protocol', 'get').mockReturnValue('https:')
  const urls = ['intent://pay', ' SMS:123', 'https://example.com', 'help']
  expect(urls.map(isUrl)).toEqual([false, false, true, true])
})
