// @vitest-environment jsdom
import { act, cleanup, render, screen } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { byId, funState, insert, move, orDefault, pick, remove } from 'funlens'
import { createForm } from 'funlens/forms'
import { useField, useForm } from 'funlens/forms/react'
import { bindNumber, bindRadio, For, useValue } from 'funlens/react'
import { StrictMode, useState } from 'react'
import { createPortal } from 'react-dom'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { z } from 'zod'
import { empty, filled, schemas, slowSchema } from '../forms/support.js'
import { focused, messages, OtherErrors, Text, Texts } from './form-fields.js'
import { Boundary, isReact18, pageText, renderLog, settle, takeComplaints } from './support.js'

const user = userEvent.setup()
const input = (label) => screen.getByLabelText(label)
const send = () => user.click(screen.getByText('Send'))

/** Renders a form with these options around whatever `fields` makes of it, and gives the form. */
function show(options, fields) {
  const forms = []
  function Page() {
    const form = useForm(options)
    forms.push(form)
    return (
      <form onSubmit={form.submit}>
        {fields(form.state, form)}
        <button>Send</button>
      </form>
    )
  }
  render(<Page />, { wrapper: options.log ? undefined : StrictMode })
  return forms.at(-1)
}

const signUp = (state, log = undefined) =>
  ['email', 'password', 'confirm', 'address.city'].map((path) => (
    <Text key={path} state={state.at(path)} label={path} log={log} />
  ))

describe.each(Object.entries(schemas))('with %s', (_, schema) => {
  it('shows an error on blur, focuses the first on submit, and sends the output', async () => {
    const onSubmit = vi.fn()
    show({ initial: empty, schema, onSubmit }, (state) => signUp(state))
    await user.type(input('email'), 'Ada')
    expect(messages()).toEqual({})
    await user.tab()
    expect(messages()).toEqual({ email: 'No address' })
    await user.type(input('email'), '@Example.org')
    await send()
    expect([messages(), focused()]).toEqual([
      { password: 'Required', 'address.city': 'Required' },
      'password',
    ])
    await user.keyboard('secret{Tab}secret{Tab}Bath{Enter}')
    expect(onSubmit.mock.calls.map(([values]) => values)).toEqual([
      { ...filled, email: 'ada@example.org' },
    ])
  })
})

it('renders the field that is typed in, and another only when its error changes', async () => {
  const log = renderLog()
  show(
    { initial: filled, schema: schemas.zod, log },
    (state) => (log.note('form'), signUp(state, log)),
  )
  await send()
  await user.click(input('password'))
  log.take()
  await user.keyboard('1')
  expect(log.take()).toEqual(['password', 'confirm'])
  await user.keyboard('2')
  expect(log.take()).toEqual(['password'])
})

it('names each input by its path, and moves errors and focus with a row', async () => {
  const lines = [1, 2].map((id) => ({ id, text: '' }))
  const { state } = show({ initial: { ...filled, lines }, schema: schemas.zod }, (state) => (
    <For each={state.prop('lines')}>
      {(line, id) => <Text state={line.prop('text')} label={`line ${id}`} />}
    </For>
  ))
  const list = state.prop('lines')
  await user.click(input('line 1'))
  await user.tab()
  act(() => move(list.focus(byId(1)), list))
  expect([messages(), input('line 1').name]).toEqual([{ 'line 1': 'Required' }, 'lines.1.text'])
  act(() => remove(list.focus(byId(1))))
  act(() => insert(list, { id: 3, text: '' }, 0))
  expect(messages()).toEqual({})
  await send()
  expect(focused()).toBe('line 3')
})

it('edits a list of strings', async () => {
  const { state } = show(
    { initial: { ...filled, tags: ['', ''] }, schema: schemas.zod },
    (state) => <Texts list={state.prop('tags')} label="tag" />,
  )
  await user.click(input('tag 1'))
  await user.tab()
  act(() => remove(state.at('tags.0')))
  expect(messages()).toEqual({ 'tag 0': 'Required' })
})

it('takes a handle that is focused anew in each render', async () => {
  const schema = z.object({ company: z.object({ name: z.string().min(2, 'Short') }).optional() })
  function Company({ state }) {
    useValue(state)
    return <Text state={state.focus(orDefault({ name: '' })).prop('name')} label="name" />
  }
  show({ initial: {}, schema }, (state) => <Company state={state.prop('company')} />)
  await user.type(input('name'), 'A{Tab}')
  expect(messages()).toEqual({ name: 'Short' })
})

it('holds NaN while the text of a number field is no number, and keeps that text', async () => {
  function Amount({ state }) {
    const field = useField(state)
    return (
      <>
        <input aria-label="amount" {...bindNumber(field.state)} {...field.props} />
        <span {...field.errorProps}>{field.error}</span>
      </>
    )
  }
  const schema = z.object({ amount: z.number('No number').max(9, 'Large') })
  const form = show({ initial: { amount: 1 }, schema }, (state) => (
    <Amount state={state.prop('amount')} />
  ))
  await user.type(input('amount'), ',250{Tab}')
  expect([input('amount').value, messages()]).toEqual(['1,250', { amount: 'No number' }])
  await user.clear(input('amount'))
  expect(form.state.get()).toEqual({ amount: NaN })
  await user.keyboard('12{Tab}')
  expect(messages()).toEqual({ amount: 'Large' })
  act(() => form.reset())
  expect(input('amount').value).toBe('1')
})

describe('a failed submit', () => {
  const options = { initial: empty, schema: z.object({ email: z.email(), password: z.email() }) }

  it('passes over an input that cannot take the focus, and looks into a wrapper', async () => {
    function Wrapped({ state }) {
      const { props, error } = useField(state)
      return (
        <div {...props}>
          <input aria-label="inner" />
          {error}
        </div>
      )
    }
    show(options, (state) => (
      <>
        <Text state={state.prop('email')} label="email" disabled />
        <Wrapped state={state.prop('password')} />
      </>
    ))
    await send()
    expect(focused()).toBe('inner')
  })

  it('focuses the first button of a radio group', async () => {
    function Choice({ state }) {
      const field = useField(state)
      return ['a', 'b'].map((it) => (
        <input
          key={it}
          type="radio"
          aria-label={it}
          title={field.error}
          {...bindRadio(field.state, it)}
          {...field.props}
        />
      ))
    }
    const schema = z.object({ plan: z.enum(['a', 'b']) })
    show({ initial: { plan: undefined }, schema }, (state) => <Choice state={state.prop('plan')} />)
    await send()
    expect(focused()).toBe('a')
  })

  it('focuses an input that is not in the DOM by its ref', async () => {
    const native = { focus: vi.fn() }
    function Native({ state }) {
      const { ref, error } = useField(state)
      return <i ref={() => void ref(native)}>{error}</i>
    }
    show({ ...options, schema: options.schema.pick({ email: true }) }, (state) => (
      <Native state={state.prop('email')} />
    ))
    await send()
    expect(native.focus).toHaveBeenCalledOnce()
  })

  it('lists the issues that no field on the screen shows, until one does', async () => {
    const isOpen = funState(false)
    function Step({ state }) {
      return useValue(isOpen) && <Text state={state} label="city" />
    }
    show({ initial: { ...filled, address: empty.address }, schema: schemas.zod }, (state, form) => (
      <>
        <Step state={state.at('address.city')} />
        <OtherErrors form={form} />
      </>
    ))
    await send()
    expect(screen.getByRole('status').textContent).toBe('address.city: Required')
    act(() => isOpen.set(true))
    expect([screen.getByRole('status').textContent, messages()]).toEqual(['', { city: 'Required' }])
  })

  it('gives an issue inside a value to the field that edits that value', async () => {
    show({ initial: { ...filled, tags: ['a', ''] }, schema: schemas.zod }, (state) => (
      <Text state={state.prop('tags')} label="tags" />
    ))
    await send()
    expect([messages(), focused()]).toEqual([{ tags: 'Required' }, 'tags'])
  })

  it('lists the issues of a group whose component shows none', async () => {
    const Header = ({ state }) => <h2>Address{useField(state).isDirty && '*'}</h2>
    show({ initial: { ...filled, address: empty.address }, schema: schemas.zod }, (state, form) => (
      <>
        <Header state={state.prop('address')} />
        <OtherErrors form={form} />
      </>
    ))
    await send()
    expect(screen.getByRole('status').textContent).toBe('address.city: Required')
  })

  it('opens a closed <details>, and lists the issues of a field that stays hidden', async () => {
    // jsdom has no layout to ask.
    Element.prototype.checkVisibility = function () {
      return !this.closest('[hidden], details:not([open])')
    }
    onTestFinished(() => void delete Element.prototype.checkVisibility)
    show(options, (state, form) => (
      <>
        <details>
          <Text state={state.prop('email')} label="email" />
        </details>
        <div hidden>
          <Text state={state.prop('password')} label="password" />
        </div>
        <OtherErrors form={form} />
      </>
    ))
    await send()
    expect([document.querySelector('details').open, focused()]).toEqual([true, 'email'])
    expect(screen.getByRole('status').textContent).toMatch(/^password: [^,]*$/)
  })

  it("focuses the message of a list's own error", async () => {
    function List({ state }) {
      const { errorProps, error } = useField(state)
      return <p {...errorProps}>{error}</p>
    }
    show({ initial: { ...filled, tags: [...'abcd'] }, schema: schemas.zod }, (state) => (
      <List state={state.prop('tags')} />
    ))
    await send()
    expect(document.activeElement.textContent).toBe('Too many')
  })

  it('warns if an issue is shown nowhere', async () => {
    show(options, (state) => <Text state={state.prop('email')} label="email" />)
    await send()
    expect(takeComplaints()).toEqual([expect.stringMatching(/password: .*form\.otherErrors/)])
  })
})

describe('useForm', () => {
  it('uses the latest schema and onSubmit, and keeps its values', async () => {
    const sent = []
    function Page({ least }) {
      const form = useForm({
        initial: { name: '' },
        schema: z.object({ name: z.string().min(least, `At least ${least}`) }),
        onSubmit: ({ name }) => sent.push([least, name]),
      })
      return (
        <form onSubmit={form.submit}>
          <Text state={form.state.prop('name')} label="name" />
        </form>
      )
    }
    const { rerender } = render(<Page least={3} />)
    await user.type(input('name'), 'ab{Enter}')
    expect(messages()).toEqual({ name: 'At least 3' })
    rerender(<Page least={2} />)
    expect(messages()).toEqual({})
    await user.keyboard('{Enter}')
    expect(sent).toEqual([[2, 'ab']])
  })

  it('comes to rest with an async schema that is made in each render', async () => {
    const { schema, asked } = slowSchema()
    function Page() {
      const form = useForm({ initial: {}, schema: { ...schema } })
      return `${useValue(form.isValid)} ${useValue(form.isValidating)}`
    }
    render(<Page />)
    expect(pageText()).toBe('false true')
    for (let answered = 0; answered < asked.length && answered < 20; answered++) {
      await act(() => asked[answered].answer())
    }
    expect([pageText(), asked.length < 5]).toEqual(['true false', true])
  })

  it('submits nothing if it is unmounted during the check', async () => {
    const { schema, asked } = slowSchema()
    const onSubmit = vi.fn()
    show({ initial: {}, schema, onSubmit }, () => null)
    await send()
    cleanup()
    await asked.at(-1).answer()
    expect(onSubmit).not.toHaveBeenCalled()
  })

  it('is not submitted by a form in a portal inside it', async () => {
    const sent = []
    function Dialog() {
      const form = useForm({ initial: { name: '' }, onSubmit: () => sent.push('dialog') })
      const name = <Text state={form.state.prop('name')} label="name" />
      return createPortal(<form onSubmit={form.submit}>{name}</form>, document.body)
    }
    show({ initial: {}, onSubmit: () => sent.push('page') }, () => <Dialog />)
    await user.type(input('name'), '{Enter}')
    expect(sent).toEqual(['dialog'])
  })

  it.each([
    ['focused', (draft) => draft.focus(pick(['email'])), /pick\(…\) outside the component/],
    ['made', () => funState({ email: '' }), /made a new store/],
  ])('warns of a handle that is %s anew in each render', async (_, make, warning) => {
    const draft = funState(empty)
    function Page() {
      'use no memo'
      const form = useForm({ state: make(draft) })
      return <Text state={form.state.prop('email')} label="email" />
    }
    const { rerender } = render(<Page />)
    await user.type(input('email'), 'a')
    rerender(<Page />)
    expect(takeComplaints()).toContainEqual(expect.stringMatching(warning))
  })

  it('is another form when it is given another row', async () => {
    const users = funState([1, 2].map((id) => ({ id, email: '' })))
    function Editor({ id }) {
      const form = useForm({
        state: users.focus(byId(id)),
        schema: z.object({ email: z.email('No') }),
      })
      return <Text state={form.state.prop('email')} label="email" />
    }
    const { rerender } = render(<Editor id={1} />, { wrapper: StrictMode })
    await user.type(input('email'), 'a{Tab}')
    expect([users.get()[0].email, messages()]).toEqual(['a', { email: 'No' }])
    rerender(<Editor id={2} />)
    expect([input('email').value, messages()]).toEqual(['', {}])
  })
})

describe('a field finds its form', () => {
  it('when StrictMode has made two on one handle', async () => {
    const draft = funState(empty)
    const kept = []
    function Page() {
      const [form] = useState(() => createForm(draft, { schema: schemas.zod }))
      kept.push(form)
      return <form onSubmit={form.submit}>{signUp(draft)}</form>
    }
    render(<Page />, { wrapper: StrictMode })
    await user.type(input('email'), 'a{Tab}')
    expect(kept.at(-1).field(draft.prop('email')).isTouched.get()).toBe(true)
  })

  it('when two forms have each picked a part of one object', async () => {
    const draft = funState(empty)
    const [first, second] = ['email', 'password'].map((key) =>
      createForm(draft.focus(pick([key])), { schema: z.object({ [key]: schemas.zod.shape[key] }) }),
    )
    render(
      <>
        <Text state={first.state.prop('email')} label="email" />
        <Text state={second.state.prop('password')} label="password" />
      </>,
    )
    await settle(first.submit)
    expect(messages()).toEqual({ email: 'No address' })
  })

  it('or says that there is none', () => {
    const state = funState('')
    render(
      <Boundary>
        <Text state={state} label="lost" />
      </Boundary>,
    )
    expect(pageText()).toContain('useField() needs a handle focused from form.state')
    takeComplaints()
  })
})

describe.skipIf(isReact18)('<form action>', () => {
  function Page({ action, ...options }) {
    const form = useForm({ initial: empty, schema: z.object({ email: z.email('No') }), ...options })
    return (
      <form action={action ?? form.submit} onSubmit={action && form.submit}>
        <Text state={form.state.prop('email')} label="email" />
        <button name="intent" value="send" disabled={useValue(form.status) === 'pending'}>
          Send
        </button>
      </form>
    )
  }

  it('can be submit itself', async () => {
    const onSubmit = vi.fn()
    render(<Page onSubmit={onSubmit} />)
    await user.type(input('email'), 'ada{Enter}')
    expect([messages(), input('email').value]).toEqual([{ email: 'No' }, 'ada'])
    await user.keyboard('@example.org{Enter}')
    expect(onSubmit.mock.calls.map(([values]) => values)).toEqual([{ email: 'ada@example.org' }])
  })

  it('is given the form data once the checks pass, if there is no onSubmit', async () => {
    const sent = []
    render(<Page action={(data) => void sent.push(Object.fromEntries(data))} />)
    await user.type(input('email'), 'ada')
    await send()
    expect([sent, focused()]).toEqual([[], 'email'])
    await user.keyboard('@example.org')
    await send()
    await vi.waitFor(() => expect(sent).toEqual([{ email: 'ada@example.org', intent: 'send' }]))
  })

  it('drops the issue that an action gives about a value that has been edited since', async () => {
    const action = vi.fn()
    const form = createForm(funState({ email: 'a', name: 'b' }))
    render(
      <form action={action} onSubmit={form.submit}>
        <Text state={form.state.prop('email')} label="email" />
        <Text state={form.state.prop('name')} label="name" />
        <button>Send</button>
      </form>,
    )
    await send()
    await vi.waitFor(() => expect(action).toHaveBeenCalledOnce())
    await user.type(input('email'), '2')
    await settle(() => form.setErrors(['email', 'name'].map((path) => ({ path, message: 'No' }))))
    expect([messages(), focused(), form.status.get()]).toEqual([{ name: 'No' }, 'name', 'error'])
  })
})

it('hydrates what a server rendered, and then shows the draft that was restored', async () => {
  function Page({ draft }) {
    const form = useForm({ state: draft, initial: empty, schema: schemas.zod })
    return (
      <form>
        {signUp(form.state)}
        <button disabled={!useValue(form.isValid)}>
          {useValue(form.isDirty) ? 'Save' : 'Saved'}
        </button>
      </form>
    )
  }
  const container = document.body.appendChild(document.createElement('div'))
  container.innerHTML = renderToString(<Page draft={funState(empty)} />)
  // React 18 remarks on layout effects here, where a server is played in a page.
  if (isReact18) takeComplaints()
  const button = container.querySelector('button')
  expect([input('address.city').name, button.disabled, button.textContent]).toEqual([
    'address.city',
    true,
    'Saved',
  ])

  const draft = funState(empty)
  draft.set(filled)
  const root = await act(async () => hydrateRoot(container, <Page draft={draft} />))
  expect([input('address.city').value, button.disabled, button.textContent]).toEqual([
    'Bath',
    false,
    'Save',
  ])
  act(() => root.unmount())
  container.remove()
})

it('keeps the text that was typed before hydration', async () => {
  function Page() {
    const form = useForm({ initial: empty, schema: schemas.zod })
    return <Text state={form.state.prop('email')} label="email" />
  }
  const container = document.body.appendChild(document.createElement('div'))
  container.innerHTML = renderToString(<Page />)
  if (isReact18) takeComplaints()
  input('email').value = 'Ada'
  const root = await act(async () => hydrateRoot(container, <Page />))
  expect(input('email').value).toBe('Ada')
  act(() => root.unmount())
  container.remove()
})
