import { describe, expect, it } from 'vitest'
import { makeProject, refuse } from '../support/projects.js'
import { appWith } from './extracted.js'

const component = (jsx: string) => `export function Cart(props) {\n  return ${jsx}\n}\n`

/** Extracts one component, and gives what it returns afterwards, its messages and the report. */
async function extractFrom(jsx: string) {
  const app = await appWith({ 'src/Cart.jsx': component(jsx) })
  const report = await app.extract()
  const code = /\n {2}return ([^]*)\n\}\n$/.exec(app.read('src/Cart.jsx'))![1]
  return { code, messages: Object.values(app.messages()), report }
}

describe('i18n extract', () => {
  const cart = `// The cart.
export function Cart({ user, items }) {
  if (!items.length) return <p className="empty note">Your cart is empty</p>
  return (
    <p data-testid="Cart summary" title="Summary">
      <CartIcon /> Hello {user.name}, you have {items.length} item{items.length === 1 ? '' : 's'}.{' '}
      <a href="/pay" aria-label="Pay now">Check out</a>
    </p>
  )
}
`

  it('moves text and spoken attributes, and keeps a sentence whole', async () => {
    const app = await appWith({ 'src/Cart.jsx': cart })
    expect(await app.extract()).toContain('4 texts in 1 file became 4 new messages')
    expect(app.read('src/Cart.jsx')).toBe(`import { useTranslator } from './i18n'

// The cart.
export function Cart({ user, items }) {
  const { t } = useTranslator()
  if (!items.length) return <p className="empty note">{t('cart.yourCartIsEmpty')}</p>
  return (
    <p data-testid="Cart summary" title={t('cart.summary')}>
      <CartIcon /> {t.rich('cart.helloItemsCheckOut', {
        name: user.name,
        count: items.length,
        link: (text) => <a href="/pay" aria-label={t('cart.payNow')}>{text}</a>,
      })}
    </p>
  )
}
`)
    expect(app.messages()['cart.helloItemsCheckOut']).toBe(
      'Hello {name}, you have {count} {count, plural, =1 {item} other {items}}. <link>Check out</link>',
    )
    expect(app.read('src/i18n/generated/en.js')).toContain('"cart.payNow":"Pay now"')
  })

  it('writes nothing in a dry run, and nothing in a second run', async () => {
    const app = await appWith({ 'src/Cart.jsx': cart })
    const before = app.snapshot()
    expect(await app.extract('--dry-run')).toContain('+  const { t } = useTranslator()')
    expect(app.snapshot()).toEqual(before)
    await app.extract()
    const after = app.snapshot()
    expect(await app.extract()).toBe('Nothing to change.\n')
    expect(app.snapshot()).toEqual(after)
  })

  it('changes no file if the catalogue cannot take the messages', async () => {
    const app = await appWith({
      'src/Cart.jsx': cart,
      'src/i18n/locales/en.json': { a: '{broken' },
    })
    expect(await refuse(app, 1, 'i18n', 'extract')).toContain('src/i18n/locales/en.json:2')
  })

  it('keeps line ends and a byte-order mark', async () => {
    const asOnWindows = (text: string) => `\uFEFF${text.replaceAll('\n', '\r\n')}`
    const app = await appWith({ 'src/a/Cart.jsx': cart, 'src/b/Cart.jsx': asOnWindows(cart) })
    await app.extract()
    expect(app.read('src/b/Cart.jsx')).toBe(asOnWindows(app.read('src/a/Cart.jsx')))
  })

  it('takes only the paths that are named, and never a test or a story unasked', async () => {
    const paths = [
      'src/a/Cart.jsx',
      'src/a/Cart.test.jsx',
      'src/a/Cart.stories.jsx',
      'src/b/Cart.jsx',
    ]
    const app = await appWith(Object.fromEntries(paths.map((path) => [path, cart])))
    await app.extract('src/a')
    expect(paths.filter((path) => app.read(path) !== cart)).toEqual(['src/a/Cart.jsx'])
  })

  it('says how to set translations up, where they are not', async () => {
    expect(await refuse(makeProject('vite'), 1, 'i18n', 'extract')).toContain(
      'funlens init --locales en',
    )
  })
})

describe('what is text', () => {
  it.each([
    '<div className="Big Card" id="Main" data-testid="Save button" role="button" />',
    '<p><code>npm install</code> <kbd>Ctrl</kbd></p>',
    '<pre><b>const answer</b></pre>',
    '<style>{`body { color: red }`}</style>',
    '<p translate="no" title="Acme">Acme <b>Inc</b></p>',
    '<span className="material-icons">arrow back</span>',
    '<p>{props.a} × {props.b} — 42% <a>https://example.com</a></p>',
    '<Field name="First name" variant="Outlined" label="user.name" type="Text" />',
    '<input type="submit" name="action" value="Save" />',
    '<Form defaultValues={{ title: "Untitled" }} />',
    '<p>{props.kind === "Free plan" && props.format("Long date")}</p>',
    '<div>\n{/* i18n-ignore */}\n<p title="Acme">\nAcme Inc\n</p></div>',
  ])('leaves %s', async (jsx) => {
    expect(await extractFrom(jsx)).toMatchObject({ code: jsx, messages: [] })
  })

  it.each([
    [
      '<input placeholder="Search" aria-label={props.on ? "Hide" : "Show"} />',
      ['Search', 'Hide', 'Show'],
    ],
    [
      '<Dialog confirmText="Delete" warning="This cannot be undone." />',
      ['Delete', 'This cannot be undone.'],
    ],
    ['<Table columns={[{ title: "Name", field: "Name" }]} />', ['Name']],
    ['<img alt={`Photo of ${props.name}`} />', ['Photo of {name}']],
    ['<p>{props.name ?? "Guest"}</p>', ['Guest']],
    ['<p>Run <code>npm i</code> first</p>', ['Run {code} first']],
    ['<p>Signed in as <UserName /></p>', ['Signed in as {userName}']],
    ['<p>One<br />Two</p>', ['One<br></br>Two']],
    ['<div>Title<p>Body</p></div>', ['Title', 'Body']],
    ['<p>You are {props.on ? "in" : "out"}.</p>', ['You are {on, select, true {in} other {out}}.']],
    [`<p>It's {'{braced}'} &amp; &lt;b&gt;</p>`, ["It's '{'braced'}' & '<'b>"]],
    ['<p translate="no"><i translate="yes">Hello</i></p>', ['Hello']],
    ['<p>保存</p>', ['保存']],
    ['<p>Q: {props.question}</p>', ['Q: {question}']],
    ['<a>{props.icon} Save</a>', ['Save']],
    ['<Select noOptionsMessage={() => "No options"} />', ['No options']],
    ['<p>{!props.a && "One"}{!props.b && "Two"}</p>', ['One', 'Two']],
    [
      '<p>{props.a ? "Edit it. " : "Add it. "}Then save.</p>',
      ['Edit it. ', 'Add it. ', 'Then save.'],
    ],
    ['<p>{[{ value: "Dark", label: "Night" }].map(props.row)}</p>', ['Night']],
  ])('takes %s', async (jsx, messages) => {
    expect((await extractFrom(jsx)).messages).toEqual(messages)
  })

  it('keeps the keys of two lists in a sentence apart', async () => {
    const { code } = await extractFrom('<p>From {props.a.map(row)} to {props.b.map(row)}</p>')
    expect(code).toContain('{ a: <>{props.a.map(row)}</>, b: <>{props.b.map(row)}</> }')
  })

  it('hides no variable that a tag is read from', async () => {
    expect((await extractFrom('<t.p>Hello</t.p>')).code).toBe(
      "<t.p>{translate('cart.hello')}</t.p>",
    )
  })

  it('gives an option the value that its text gave it', async () => {
    const { code } = await extractFrom('<option>Red</option>')
    expect(code).toBe(`<option value="Red">{t('cart.red')}</option>`)
  })

  it.each([
    ['<List entity="Orders" />', 'Orders\n  may be text or data'],
    ['<List empty="no orders yet" />', 'no orders yet\n  may be text or data'],
    ['<List empty={`no ${props.kind} found`} />', 'no … found\n  may be text or data'],
    ['<List noun="orders" />', 'orders\n  may be text or data'],
    ['<option>Size {props.size}</option>', 'Size …\n  is also the value that its option sends'],
    ['<textarea>Dear team</textarea>', 'Dear team\n  is what a form sends'],
  ])('lists %s at the line where it is afterwards', async (jsx, remark) => {
    const { code, report } = await extractFrom(`<div title="Cart">\n${jsx}</div>`)
    expect(code).toContain(jsx)
    expect(report).toContain(`src/Cart.jsx:6  ${remark}`)
  })

  it('does not list a lower-case name or setting', async () => {
    const props = 'name="email" origin="top left" shadow="0 0 2px red" variant="outline dark"'
    const { report } = await extractFrom(`<Field title="Cart" ${props} />`)
    expect(report).not.toContain('left as written')
  })

  it('lists the lines of strings outside JSX that read like text', async () => {
    const code = `toast('Saved')\nconsole.log('Saved')\nsend({ type: 'Saved', label: 'All done' })\n`
    const app = await appWith({ 'src/save.js': code })
    expect(await app.extract()).toContain('\nsrc/save.js:1, 3\n')
    expect(app.read('src/save.js')).toBe(code)
  })
})

describe('the keys', () => {
  it('are shared by the same text, and never take the place of another', async () => {
    const app = await appWith({
      'src/i18n/locales/en.json': { 'cart.total': 'Sum', 'cart.help.title': 'Hints', no: 'Cancel' },
      'src/i18n/locales/de.json': { 'cart.pay': 'Veraltet' },
      'src/cart/index.jsx': component(
        '<p><b>Total</b><b>Help</b><b>Pay</b><b>Save</b><b>Cancel</b></p>',
      ),
      'src/user-menu.jsx': component('<p><b>Save</b><b>2 Café öffnen</b></p>'),
    })
    await app.extract()
    expect(app.messages()).toEqual({
      'cart.total': 'Sum',
      'cart.help.title': 'Hints',
      no: 'Cancel',
      'cart.total2': 'Total',
      'cart.help2': 'Help',
      'cart.pay2': 'Pay',
      'common.save': 'Save',
      'userMenu.cafeOffnen': '2 Café öffnen',
    })
    expect(app.read('src/cart/index.jsx')).toContain("{t('no')}")
  })
})

describe('text outside a render', () => {
  it('does not make an effect run again for a new language', async () => {
    const { code } = await extractFrom('useEffect(() => start(<b>Welcome</b>), [])')
    expect(code).toBe(
      "useEffect(() => start(<b><WithTranslator>{({ t }) => t('cart.welcome')}</WithTranslator></b>), [])",
    )
  })

  it('stays a string for a component that is given it', async () => {
    const { code } = await extractFrom('useEffect(() => start(<p><Loud>Welcome</Loud></p>), [])')
    expect(code).toContain("<WithTranslator>{({ t }) => <Loud>{t('cart.welcome')}</Loud>}")
  })

  it('gets a component that follows the language, or is listed', async () => {
    const app = await appWith({
      'src/Old.jsx': [
        'class Old extends Component { render() { return <Field label="Name" /> } }',
        'export const empty = <p>Nothing here</p>',
        'export const tab = <Tab label="Home" />',
        'export const Badge = () => <b>New</b>',
      ].join('\n'),
      'src/uses.js': "import { Badge } from './Old'\nBadge()\n",
    })
    expect(await app.extract()).toContain('src/Old.jsx:5  Home\n  is outside any component')
    expect(app.read('src/Old.jsx').split('\n').slice(2)).toEqual([
      "class Old extends Component { render() { return <WithTranslator>{({ t }) => <Field label={t('old.name')} />}</WithTranslator> } }",
      "export const empty = <p><WithTranslator>{({ t }) => t('old.nothingHere')}</WithTranslator></p>",
      'export const tab = <Tab label="Home" />',
      "export const Badge = () => <b><WithTranslator>{({ t }) => t('old.new')}</WithTranslator></b>",
    ])
  })
})

describe('i18n extract --check', () => {
  it('lists hard-coded text and fails, with no translations set up and nothing written', async () => {
    const project = makeProject('plain-js', {
      'src/Cart.jsx': component('<p title="Sum">\nHi {props.a}</p>'),
    })
    const before = project.snapshot()
    expect(await project.run('i18n', 'extract', '--check')).toMatchObject({
      code: 1,
      stdout: 'src/Cart.jsx:2  Sum\n  is hard-coded.\nsrc/Cart.jsx:3  Hi …\n  is hard-coded.\n',
    })
    expect(project.snapshot()).toEqual(before)
  })

  it('passes once the text is extracted, and not while a file cannot be read', async () => {
    const app = await appWith({ 'src/Cart.jsx': component('<p>Hello</p>') })
    await app.extract()
    expect(await app.extract('--check')).toContain('There is no hard-coded text')
    app.write({ 'src/Broken.jsx': '<p>' })
    expect(await app.run('i18n', 'extract', '--check')).toMatchObject({ code: 1 })
  })
})
