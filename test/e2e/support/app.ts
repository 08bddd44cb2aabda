import { cpSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { inject } from 'vitest'
import { serve } from './serve.js'
import { attempt, checkout, run } from './shell.js'
import { versions } from './versions.js'

const vite = (template: string) => [
  `create-vite@${versions['create-vite']}`,
  'app',
  '--template',
  template,
  '--no-interactive',
]
const next = (flags: string) => [
  `create-next-app@${versions['create-next-app']}`,
  'app',
  ...`${flags} --yes --empty --no-tailwind --no-linter --skip-install --disable-git --use-npm`.split(
    ' ',
  ),
]

/** Stock apps, as each framework's own generator makes them. */
const generators = {
  vite: vite('react-ts'),
  'vite-js': vite('react'),
  /** The App Router, in TypeScript, under src/. */
  'next-app': next('--ts --app --src-dir'),
  /** The Pages Router, in JavaScript, with no src/. */
  'next-pages': next('--js --no-app --no-src-dir'),
}

export type Stock = keyof typeof generators

export function scratchFolder(): string {
  return mkdtempSync(join(inject('scratch'), 'app-'))
}

/** The things that a test does to the app in `root`. */
export function appAt(root: string) {
  const options = { cwd: root }
  const bin = (name: string) => join(root, 'node_modules/.bin', name)
  const app = {
    root,
    /** Runs a command that must succeed, and gives what it printed. */
    run: (...command: string[]) => run(command, options),
    /** Runs a command that may fail, and gives `{ code, output }`. */
    attempt: (...command: string[]) => attempt(command, options),
    funlens: (...args: string[]) => app.run(bin('funlens'), ...args),
    read: (path: string) => readFileSync(join(root, path), 'utf8'),
    write(files: Record<string, string>) {
      for (const [path, text] of Object.entries(files)) {
        mkdirSync(dirname(join(root, path)), { recursive: true })
        writeFileSync(join(root, path), text)
      }
    },
    /** Copies test/e2e/apps/<name> over the app. */
    overlay: (name: string) =>
      cpSync(join(checkout, 'test/e2e/apps', name), root, { recursive: true }),
    /** Serves a Vite or Next app: what `npm run build` made, or the source through `npm run dev`. */
    serve(mode: 'built' | 'dev' = 'built') {
      const isNext = 'next' in JSON.parse(app.read('package.json')).dependencies
      const script = mode === 'dev' ? 'dev' : isNext ? 'start' : 'preview'
      const host = isNext ? '--hostname' : '--host'
      return serve(
        (port) => ['npm', 'run', script, '--', host, '127.0.0.1', '--port', port],
        options,
      )
    },
  }
  return app
}

export type App = ReturnType<typeof appAt>

/** A stock app outside the checkout, with nothing installed. */
export async function generateApp(stock: Stock): Promise<App> {
  const folder = scratchFolder()
  await run(['npm', 'exec', '--yes', '--', ...generators[stock]], { cwd: folder })
  return appAt(join(folder, 'app'))
}

interface AppOptions {
  /** A folder of test/e2e/apps to copy over the app. */
  overlay?: string
  /** More to install, such as `yjs@13.6.33`. */
  packages?: string[]
}

/** A stock app with the packed funlens installed. `funlens init` has not been run. */
export async function makeApp(stock: Stock, { overlay, packages = [] }: AppOptions = {}) {
  const app = await generateApp(stock)
  if (overlay) app.overlay(overlay)
  await app.run('npm', 'install', inject('tarball'), ...packages)
  return app
}
