import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

const checkout = fileURLToPath(new URL('../../..', import.meta.url))
export const cli = join(checkout, 'dist/bin/funlens.js')

const compilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: 'es2022',
  module: 'esnext',
  moduleResolution: 'bundler',
  jsx: 'react-jsx',
  types: [],
}

const INDEX = `import { createI18n } from 'funlens/i18n'
import { createUseTranslator } from 'funlens/i18n/react'
import { catalogue } from './generated'

export const useTranslator = createUseTranslator(createI18n(catalogue))
`

/** A small TypeScript and React project in a temporary folder, with these catalogues by locale. */
export function makeApp(catalogues: Record<string, object>) {
  const root = mkdtempSync(join(tmpdir(), 'funlens-i18n-'))
  const node = (...args: string[]) =>
    spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8', maxBuffer: 2 ** 28 })

  function succeed(...args: string[]) {
    const result = node(...args)
    if (result.status !== 0) throw new Error(`${args.join(' ')}\n${result.stdout}${result.stderr}`)
    return result
  }

  function write(path: string, content: string | object): void {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(
      join(root, path),
      typeof content === 'string' ? content : JSON.stringify(content, null, 2),
    )
  }

  write('package.json', { type: 'module', dependencies: { react: '*' } })
  write('tsconfig.json', { compilerOptions, include: ['src'] })
  write('funlens.config.json', { i18n: 'src/i18n' })
  write('src/i18n/index.ts', INDEX)
  for (const [locale, messages] of Object.entries(catalogues))
    write(`src/i18n/locales/${locale}.json`, messages)
  mkdirSync(join(root, 'node_modules'))
  symlinkSync(checkout, join(root, 'node_modules/funlens'), 'junction')
  symlinkSync(join(checkout, 'node_modules/@types'), join(root, 'node_modules/@types'), 'junction')

  return {
    root,
    write,
    node: succeed,
    funlens: (...args: string[]) => succeed(cli, ...args),
    attempt: (...args: string[]) => node(cli, ...args),
    /** `compiler` is the name that one of the checkout's TypeScript versions is installed under. */
    typeCheck: (compiler: string, ...flags: string[]) =>
      succeed(join(checkout, 'node_modules', compiler, 'bin/tsc'), ...flags),
    remove: () => rmSync(root, { recursive: true, force: true }),
  }
}
