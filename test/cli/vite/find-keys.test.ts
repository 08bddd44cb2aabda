import { describe, expect, it } from 'vitest'
import { findKeys } from '../../../cli/vite/keys/find-keys.js'
import { KeyIndex } from '../../../cli/vite/keys/key-index.js'
import { openModules } from '../../../cli/vite/keys/modules.js'
import { quotedKeys, spellingOf } from '../../../cli/vite/keys/written-keys.js'

const KEYS = [
  'cart.title',
  'cart.items',
  'cart.line.price',
  'errors.a',
  'errors.b',
  'nav.title',
  'ok',
]
const index = new KeyIndex(Object.fromEntries(KEYS.map((key) => [key, key])))
const CART = KEYS.slice(0, 3).sort().join(' ')
const HOOK = 'const { t, d } = useTranslator();'

/** Each module's keys as one string, or `any` where it may use any key. Modules import by name. */
async function keysOf(files, lazy = []) {
  const ids = Object.keys(files)
  const { keys, open } = await findKeys(
    openModules({
      ids,
      read: (id) => (id in files ? { text: files[id], path: `${id}.tsx` } : undefined),
      resolve: async (specifier) => specifier,
      importersOf: (id) =>
        lazy.includes(id) ? undefined : ids.filter((one) => files[one].includes(`from '${id}'`)),
    }),
    index,
  )
  const shown = (id) =>
    open.some((use) => use.id === id) ? 'any' : [...(keys.get(id) ?? [])].sort().join(' ')
  return Object.fromEntries(ids.map((id) => [id, shown(id)]))
}

describe('a module needs just the keys that it can use', () => {
  it.each([
    [`${HOOK} t('ok'); t.rich('nav.title'); t.has('errors.a')`, 'errors.a nav.title ok'],
    [`${HOOK} t(d.cart.title); t(d['errors'].a!); t?.(d?.ok)`, 'cart.title errors.a ok'],
    [`const { t: say, d: words } = useTranslator(); say(words.ok); say('errors.a')`, 'errors.a ok'],
    [`const { t: { rich } } = useTranslator(); rich('ok')`, 'ok'],
    [`const say = useTranslator().t; const { has } = say; has('ok')`, 'ok'],
    [`const translator = await i18n.translator(tag); translator.t(translator.d.ok)`, 'ok'],
    [`i18n.current.subscribe(({ t, d }) => t(d.nav.title))`, 'nav.title'],
    [`const { t, d } = useTranslator('cart'); t(d.title)`, 'cart.title'],
    [`const { t, d } = useTranslator((all) => all.cart.line); t(d.price)`, 'cart.line.price'],
    [`const { t, d } = useTranslator(['cart', 'nav']); t(d.nav.title)`, 'nav.title'],
    [`const { t, d } = useTranslator(group); t(d.title)`, 'cart.title nav.title'],
    [`const { t, d: { cart: { title } } } = useTranslator(); t(title)`, 'cart.title'],
    [`${HOOK} const { cart } = d; const line = cart.line; t(line.price)`, 'cart.line.price'],
    [`${HOOK} t(d.errors[code])`, 'errors.a errors.b'],
    [`${HOOK} Object.keys(d.cart)`, CART],
    [
      `${HOOK} t(\`errors.\${code}\`); t(page + '.title')`,
      'cart.title errors.a errors.b nav.title',
    ],
    [`${HOOK} const key = \`errors.\${code}\` as const; t.has(key) && t(key)`, 'errors.a errors.b'],
    [`${HOOK} t(yes ? 'ok' : (no && d.errors.a) || 'errors.b')`, 'errors.a errors.b ok'],
    [`${HOOK} const KEYS = { a: 'ok', b: 'errors.b' }; t(KEYS[which])`, 'errors.b ok'],
    [
      `${HOOK} const tabs = [{ id: 'errors.a', label: 'ok' }]; tabs.map(({ label }) => t(label))`,
      'ok',
    ],
    [`${HOOK} for (const key of ['ok', 'errors.a'] as const) t(key)`, 'errors.a ok'],
    [
      `${HOOK} function keyOf(n) { if (n) return 'ok'; return 'errors.a' } t(keyOf(1))`,
      'errors.a ok',
    ],
    [
      `${HOOK} const label = useCallback((key = 'errors.a') => t(key), [t]); label('ok')`,
      'errors.a ok',
    ],
    [`${HOOK} const columns = (say) => [say('ok')]; useMemo(() => columns(t), [t, d])`, 'ok'],
    [`const useSay = () => useTranslator().t; const say = useSay(); say('ok')`, 'ok'],
    [
      `const useText = () => { ${HOOK} return { t, d } }; const { t, d } = useText(); t(d.ok)`,
      'ok',
    ],
    [`todos.map((t) => save(t)); const t = setTimeout(run); clearTimeout(t)`, ''],
    [`const Icon = ({ d }) => <path d={d} />; draw(shape.d)`, ''],
    [`${HOOK} t({ en: 'Inline', de: 'Im Code' })`, ''],
  ])('%s', async (code, keys) => {
    expect(await keysOf({ page: code })).toEqual({ page: keys })
  })
})

describe('a module needs every key when one cannot be traced', () => {
  it.each([
    `${HOOK} t(response.key)`,
    `${HOOK} t.has(text)`,
    `${HOOK} t(\`\${group}.\${name}\`)`,
    `${HOOK} t(...args)`,
    `${HOOK} t(d[group][name])`,
    `${HOOK} keys.map(t)`,
    `${HOOK} t.call(null, key)`,
    `${HOOK} register({ translate: t })`,
    `${HOOK} later = t`,
    `${HOOK} inspect(d)`,
    `${HOOK} let key = 'ok'; key = await load(); t(key)`,
    `${HOOK} let key = 'ok'; ({ key } = await load()); t(key)`,
    `${HOOK} const keys = ['ok']; keys.push(sent); keys.map((key) => t(key))`,
    `${HOOK} const table = { key: 'ok' }; fill(table); t(table.key)`,
    `${HOOK} const table = { key: 'ok', ...sent }; t(table.key)`,
    `${HOOK} const rows = [{ key: 'ok' }]; rows.forEach((row) => { row.key = sent }); t(rows[0].key)`,
    `${HOOK} const box = { keys: [] }; fill(box.keys); t(box.keys[0])`,
    `${HOOK} const keys = ['ok']; use({ keys }); t(keys[0])`,
    `${HOOK} const label = (key) => t(key); label('ok'); sent.map(label)`,
    `${HOOK} const [key] = useState('ok'); t(key)`,
    `const { t } = useTranslator(); t(sent.d.ok)`,
    `import { Table } from 'third-party'; ${HOOK} <Table t={t} />`,
    `import { setUp } from 'third-party'; ${HOOK} setUp({ t })`,
    `console.log(catalogue.messages)`,
    `${HOOK} t('ok') what is this`,
  ])('%s', async (code) => {
    expect(await keysOf({ page: code })).toEqual({ page: 'any' })
  })
})

describe('across modules', () => {
  const Label = `export const Label = memo(({ text }) => { ${HOOK} return t(text) })`

  it('a key or a group in a prop goes with the module that gives it', async () => {
    const files = {
      Label,
      barrel: `export * from 'Label'`,
      List: `export default function List(props) { ${HOOK} return t(props.texts.title) }`,
      one: `import { Label as Text } from 'barrel'; <Text text="ok" />`,
      two: `import List from 'List'; ${HOOK} <List texts={d.cart} />`,
    }
    expect(await keysOf(files)).toEqual({ Label: '', barrel: '', List: '', one: 'ok', two: CART })
  })

  it.each([
    `import { Label } from 'Label'; <Label text={sent} />`,
    `import { Label } from 'Label'; <Label text="ok" {...sent} />`,
    `import { Label } from 'Label'; <Route component={Label} />`,
    `import * as all from 'Label'; <all.Label text={sent} />`,
  ])('a prop may be any key after %s', async (page) => {
    expect((await keysOf({ Label, page })).Label).toBe('any')
  })

  it('a prop of a component that is loaded lazily may be any key', async () => {
    expect(await keysOf({ Label }, ['Label'])).toEqual({ Label: 'any' })
  })

  it('a constant goes with the module that translates it, unless another adds to it', async () => {
    const files = {
      menu: `const items = [{ label: 'ok' }]; export { items as menu }`,
      page: `import { menu } from 'menu'; ${HOOK} menu.map((item) => t(item.label))`,
    }
    expect(await keysOf(files)).toEqual({ menu: '', page: 'ok' })
    const plugin = `import { menu } from 'menu'; menu.push(sent)`
    expect((await keysOf({ ...files, plugin })).page).toBe('any')
  })

  it('a t is followed into the functions and components that it is given to', async () => {
    const files = {
      columns: `export function columns(rows, say) { return say('ok') }`,
      Row: `export const Row = ({ say, ...rest }) => <p {...rest}>{say('errors.a')}</p>`,
      page: `import { columns } from 'columns'; import { Row } from 'Row'
        ${HOOK} columns([], t); <Row say={t} />`,
    }
    expect(await keysOf(files)).toEqual({ columns: 'ok', Row: 'errors.a', page: '' })
  })
})

it("finds the keys that stand in a chunk's code, however they are quoted", () => {
  const sentences = new KeyIndex({
    ok: 1,
    "Don't": 1,
    'Say "hi"': 1,
    Grüße: 1,
    'a.b': 1,
    absent: 1,
  })
  const code = String.raw`/'/.test(a) ? 'ok' : f('Don\'t', "Say \"hi\"", "Gr\u00fc\xdfe", "a:b", absent)`
  expect(quotedKeys(code, spellingOf([], sentences)).sort()).toEqual([
    "Don't",
    'Grüße',
    'Say "hi"',
    'ok',
  ])
})

it("finds keys in i18next's spellings, in an app that still has them", () => {
  const keys = ['shop.cart.title', 'shop.cart.hint', 'shop.friend_male', 'shop.absent']
  const all = new KeyIndex(Object.fromEntries(keys.map((key) => [key, key])))
  const spelling = spellingOf(['/app/i18n/i18next/lookup.ts'], all)
  expect(quotedKeys(`['shop:cart.title', 'hint', 'friend']`, spelling)).toEqual(keys.slice(0, 3))
})
