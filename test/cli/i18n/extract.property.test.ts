import fc from 'fast-check'
import { LocaleProvider } from 'funlens/i18n/react'
import { createElement } from 'react'
import { expect, it, vi } from 'vitest'
import { appWith, htmlOf } from './extracted.js'

const oneOf = (...choices: string[]) => fc.constantFrom(...choices)
const joined = (piece: fc.Arbitrary<string>, maxLength: number) =>
  fc.array(piece, { minLength: 1, maxLength }).map((pieces) => pieces.join(''))

/** Every word is "Word", so that one which was not extracted shows in a translation. */
const signs = ["'", "''", '#', '.', '"', '%', '$', '|', '\\', '`', '😀', ' ', '  ', 'Word', 'Word']
const entities = ['&amp;', '&lt;', '&gt;', '&nbsp;', '&#123;', '&#125;', '&apos;', '&#x27;', '& ']
const jsxText = joined(oneOf(...signs, ...entities, '\n', '\n    ', ' \n\n  ', ' Word '), 5)
const string = joined(oneOf(...signs, '{', '}', '<', '<Word>', '</Word>', '{Word}', "'{", '\n'), 4)
const literal = string.map((text) => JSON.stringify(text))
const value = oneOf(
  'a',
  'b',
  'n',
  't',
  'text',
  'list.length',
  'user.name',
  'list',
  '(0, a)',
  'n * 2',
)
const test = oneOf('a', '!b', 'n === 1', 'n !== 1', 'n > 1', 'list.length > 1', 'list.length < 2')

const { children, element } = fc.letrec((tie) => ({
  written: fc.oneof(
    literal,
    fc.tuple(string, tie('inString'), string).map(([before, inner, after]) => {
      const escape = (text: string) => text.replace(/[\\`$]/g, '\\$&')
      return `\`${escape(before)}\${${inner}}${escape(after)}\``
    }),
    fc.tuple(literal, value, literal).map((sum) => sum.join(' + ')),
  ),
  choice: fc.tuple(test, literal, literal).map(([test, yes, no]) => `${test} ? ${yes} : ${no}`),
  inString: fc.oneof(value, tie('choice')),
  expression: fc.oneof(
    { maxDepth: 3 },
    value,
    value,
    oneOf("' '", '/* why */', 'a // why\n', 'null'),
    tie('written'),
    tie('choice'),
    fc.tuple(test, oneOf('&&', '||'), tie('written')).map((parts) => parts.join(' ')),
    fc
      .tuple(test, tie('element'), tie('written'))
      .map(([test, yes, no]) => `${test} ? ${yes} : ${no}`),
    tie('element').map((element) => `list.map((t) => <span key={t}>${element}</span>)`),
  ),
  attribute: fc.oneof(
    oneOf('', '', ' className="plain name"', ' title="Word &amp; {Word}"', ' id={text}'),
    tie('written').map((code) => ` title={${code}}`),
  ),
  element: fc.oneof(
    { maxDepth: 3 },
    oneOf(
      '<br />',
      '<Icon />',
      '<Name />',
      '<code>npm {a}</code>',
      '<img alt="Word" />',
      '<b></b>',
    ),
    ...Array(3).fill(
      fc
        .tuple(oneOf('b', 'b', 'span', 'div', 'Link'), tie('attribute'), tie('children'))
        .map(([name, attribute, children]) => `<${name}${attribute}>${children}</${name}>`),
    ),
    tie('children').map((children) => `<>${children}</>`),
  ),
  children: joined(
    fc.oneof(
      { maxDepth: 3 },
      jsxText,
      jsxText,
      tie('expression').map((code) => `{${code}}`),
      tie('element'),
    ),
    5,
  ),
}))

const PROPS = '{ a, b, n, t, text, list, user }'
const component = fc.oneof(
  children.map((jsx) => `(${PROPS}) => (\n  <div>${jsx}</div>\n)`),
  element.map((jsx) => `function (${PROPS}) {\n  if (!list) return null\n  return ${jsx}\n}`),
  children.map(
    (jsx) =>
      `class extends Component { render() { const ${PROPS} = this.props; return <p>${jsx}</p> } }`,
  ),
)

const PRELUDE = `import { Component } from 'react'
const Icon = () => <svg />
const Name = () => '?'
const Link = (props) => <u {...props} />
`
const propSets = [
  { a: "{b} '<b>", b: '', n: 1, list: ['x'], user: { name: '#' } },
  { a: null, b: false, n: 1234567.891, list: [], user: {} },
  { a: createElement('hr'), b: true, n: 0, list: ['x', 'y'], user: { name: 0 } },
  { a: NaN, b: undefined, n: -1, list: ['x'], user: { name: 12345n } },
].map((props) => ({ ...props, t: '1', text: '2' }))

it('renders any JSX as it did, and leaves none of its words behind', async () => {
  const sources = fc.sample(component, { seed: 17, numRuns: 150 })
  const code = PRELUDE + sources.map((source, at) => `export const C${at} = ${source}\n`).join('')
  const app = await appWith({ 'src/page.jsx': code, 'before/page.jsx': code })
  app.link('react')
  expect(await app.extract('src')).not.toContain('left as written')
  expect(await app.extract('src')).toContain('Nothing to change.')
  expect(app.read('src/page.jsx').split('why').length).toBe(code.split('why').length)

  const translated = Object.entries(app.messages()).map(([key, text]) => [
    key,
    text.replaceAll('Word', 'Wort'),
  ])
  app.write({ 'src/i18n/locales/de.json': Object.fromEntries(translated) })
  await app.run('i18n', 'build')
  const [before, after] = [await app.load('before/page.jsx'), await app.load('src/page.jsx')]
  await (await app.load('src/i18n/index.js')).i18n.translator('de')
  const errors = vi.spyOn(console, 'error').mockImplementation(() => {})

  for (const [at, source] of sources.entries()) {
    for (const props of propSets) {
      const html = htmlOf(before[`C${at}`], props)
      const children = createElement(after[`C${at}`], props)
      expect(htmlOf(after[`C${at}`], props), source).toBe(html)
      expect(htmlOf(LocaleProvider, { locale: 'de', children }), source).toBe(
        html.replaceAll('Word', 'Wort'),
      )
    }
  }
  expect(errors.mock.calls.join()).not.toMatch(/funlens|"key"/)
  errors.mockRestore()
})
