import { join } from 'node:path'
import ts from 'typescript'
import { expect, it } from 'vitest'
import { checkout } from '../support/projects.js'
import { appWith } from './extracted.js'

const page = `import type { ReactNode } from 'react'
import { Menu } from './menu'
import { Price } from './price'

declare function Chip(props: { label: 'On' | 'Off'; primary?: ReactNode }): ReactNode
declare function Mark(props: { children: string }): ReactNode

interface Props {
  name: string
  nick?: string
  count: number
  user: { site?: { url: string } }
}

export default async function Page({ name, nick, count, user }: Props) {
  return (
    <main title={\`Page of \${name} or \${nick}\`}>
      <p>Hello {name}, {count} {count === 1 ? 'day' : 'days'}</p>
      <p>Or {nick}</p>
      <Chip label="On" primary="Inbox" />
      <p>This is <Mark> marked </Mark></p>
      {user.site && <p>Visit <a href={user.site.url}>the site</a></p>}
      <Menu />
      <Price />
      <Footer />
    </main>
  )
}

const Footer = () => <footer>Imprint</footer>
`

const menu = `'use client'
import { Component } from 'react'
import { Price } from './price'

export const Menu = () => <nav>Menu <Price /></nav>

export class Boundary extends Component {
  render() {
    return <p>Sorry</p>
  }
}
`

it('writes code that compiles, with the translator that each side of the App Router has', async () => {
  const price = 'export const Price = () => <b>Free</b>\n'
  const app = await appWith(
    { 'src/app/page.tsx': page, 'src/app/menu.tsx': menu, 'src/app/price.tsx': price },
    'next-app',
  )
  app.link('@types/react')
  expect(await app.extract('src/app')).toContain(
    'Server Components get their translator from src/i18n/getTranslator.ts',
  )

  const code = app.read('src/app/page.tsx')
  expect(code).toContain('const { t } = await getTranslator()')
  expect(code).toContain('const { t } = useServerTranslator()')
  expect(app.read('src/app/menu.tsx')).toContain('const { t } = useTranslator()')
  expect(app.read('src/app/price.tsx')).toContain('const { t } = useSharedTranslator()')
  expect(code).toContain("{t('home.pageOfOr', { name, nick: String(nick) })}")
  expect(code).toContain("{t('home.helloDays', { name, count })}")
  expect(code).toContain("{t.rich('home.or', { nick })}")
  expect(code).toContain(`<Chip label="On" primary={t('home.inbox')} />`)
  expect(app.messages()).toMatchObject({ 'home.marked': ' marked ', 'home.visit': 'Visit {link}' })

  const program = ts.createProgram([join(app.root, 'src/app/page.tsx')], {
    strict: true,
    noUnusedLocals: true,
    skipLibCheck: true,
    types: [],
    jsx: ts.JsxEmit.ReactJSX,
    module: ts.ModuleKind.Preserve,
    paths: {
      '@/*': [join(app.root, 'src/*')],
      'funlens/*': [join(checkout, 'lib/*/index.ts')],
    },
  })
  const errors = program
    .getSourceFiles()
    .filter(({ fileName }) => fileName.startsWith(app.root))
    .flatMap((file) => program.getSemanticDiagnostics(file))
  expect(
    errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
  ).toEqual([])
})
