import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { cli, makeApp } from './app.js'

const LOCALES =
  'en ar bg ca cs da de el es fa fi fr he hi hu id it ja ko nb nl pl pt ro ru sv th tr uk zh'

/** Of every ten messages, six are plain, two have a placeholder, one a plural and one a tag. */
const KINDS = [
  ...Array.from({ length: 6 }, () => ({ text: 'Some words to show', values: '' })),
  { text: 'Hello, {name}', values: ", { name: 'Ann' }" },
  { text: 'Sent {at, date, long}', values: ', { at: new Date() }' },
  { text: '{count, plural, one {# item} other {# items}}', values: ', { count: 3 }' },
  { text: 'Read <link>the terms</link>', values: ', { link: (text) => text }' },
]

const keyOf = (i: number): string => `section${Math.floor(i / 50)}.message${i}`
const kindOf = (i: number) => KINDS[i % KINDS.length]!

/** The same 200 calls whatever the size, half through `d` and half by key, and one of any key. */
function component(keys: number): string {
  const calls = Array.from({ length: 200 }, (_, call) => {
    const i = (call * 101) % keys
    return `      <li>{t(${call % 2 ? `d.${keyOf(i)}` : `'${keyOf(i)}'`}${kindOf(i).values})}</li>`
  })
  return `import { useTranslator } from './i18n'

export function App({ label }: { label: string }) {
  const { t, d } = useTranslator()
  return (
    <ul>
${calls.join('\n')}
      <li>{t.has(label) && t(label)}</li>
    </ul>
  )
}
`
}

const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))'

/** An app with this many keys, all translated, in 30 locales. */
export function makeLargeApp(keys: number) {
  const messagesIn = (locale: string): object =>
    Object.fromEntries(
      Array.from({ length: keys }, (_, i) => [keyOf(i), `${kindOf(i).text} (${locale} ${i})`]),
    )
  const app = makeApp(
    Object.fromEntries(LOCALES.split(' ').map((locale) => [locale, messagesIn(locale)])),
  )
  app.write('src/App.tsx', component(keys))

  function timed<T>(run: () => T): { ms: number; result: T } {
    const start = performance.now()
    const result = run()
    return { ms: performance.now() - start, result }
  }

  const peaks: number[] = []
  let isBuilt = false

  /** Builds from nothing, and gives the time of the whole process. */
  function build(): number {
    rmSync(join(app.root, 'src/i18n/generated'), { recursive: true, force: true })
    const { ms, result } = timed(() => app.node('--import', REPORT_MEMORY, cli, 'i18n', 'build'))
    peaks.push(Number(result.stderr) / 1024)
    isBuilt = true
    return ms
  }

  return {
    build,
    /** The peak memory of a build in MB; of one that was timed, if there is one. */
    buildMemory(): number {
      if (!peaks.length) build()
      return peaks.shift()!
    },
    typeCheck(compiler: string): number {
      if (!isBuilt) build()
      return timed(() => app.typeCheck(compiler)).ms
    },
    remove: app.remove,
  }
}

export type LargeApp = ReturnType<typeof makeLargeApp>
