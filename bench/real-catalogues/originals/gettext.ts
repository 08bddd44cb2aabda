// Catalogues as gettext renders them: compiled by msgfmt, then looked up and formatted by Python,
// PHP or the C library.
import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { po, type Entry } from 'gettext-parser'
import { COUNTS, filesIn, type Original, type OriginalFile, type Values } from './original.js'
import { valuesFor } from './values.js'

const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url))

const RUNNERS = {
  python: ["Python's gettext, % and format", 'python3', beside('render.py'), 'python'],
  php: ["PHP's gettext and sprintf", 'php', beside('render.php')],
  c: ["glibc's gettext and snprintf", 'python3', beside('render.py'), 'c'],
}
type Language = keyof typeof RUNNERS

const PRINTF =
  /%%|%(?:(\d+)\$|\((\w+)\))?[-+#0']*([\d*]*(?:\.[\d*]+)?)(?:hh?|ll?|[zjt])?([a-zA-Z])/g
const BRACES = /\{\{|(\$?)\{([\w.]*)(?:![rsa])?(?::([^{}]*))?\}/g

/** How the app would format an entry: as its flags say, or else as its `msgid` looks. */
function stylesOf({ msgid, msgid_plural = '', comments }: Entry, language: Language): string[] {
  const [text, flag] = [`${msgid} ${msgid_plural}`, comments?.flag ?? '']
  const isFlagged = /(?<!no-\w*)\b(c|php|python)-format/.test(flag)
  const isPrintf = isFlagged || (!/-format/.test(flag) && /%(\d\$|\(\w+\))?[sd]\b/.test(text))
  const brace = /\$\{\w+\}/.test(text)
    ? 'template'
    : /\{[\w.]*([!:][^{}\s]+)?\}/.test(text) && 'brace'
  return [language === 'python' && brace, isPrintf && 'printf'].filter((style) => style !== false)
}

/**
 * The values of a call, read from the `msgid` alone. A plural's only number is its count, and so is
 * its only `%s` in the languages whose `%s` takes a number.
 */
function valuesOf(
  { msgid, msgid_plural }: Entry,
  styles: string[],
  count: number,
  language: Language,
): Values {
  const types = new Map<string, string>()
  for (const text of [msgid, msgid_plural ?? '']) {
    let next = 0
    for (const [, position, name, size = '', type] of styles.includes('printf')
      ? text.matchAll(PRINTF)
      : []) {
      size.match(/\*/g)?.forEach(() => types.set(`${next++}`, 'd'))
      if (type) types.set(name ?? `${position ? Number(position) - 1 : next++}`, type)
    }
    for (const [, , name, spec] of styles.some((style) => style !== 'printf')
      ? text.matchAll(BRACES)
      : []) {
      if (name !== undefined) types.set(name || `${next++}`, spec?.at(-1) ?? 's')
    }
  }
  // A format may skip a position, which the call still passes.
  const last = Math.max(0, ...[...types.keys()].map(Number).filter(Number.isInteger))
  for (let i = 0; i < last; i++) if (!types.has(`${i}`)) types.set(`${i}`, 's')
  const integers = [...types.keys()].filter((name) => 'diu'.includes(types.get(name)!))
  const counted =
    [...types.keys()].find((name) => /^(count|n|num|number)$/.test(name)) ??
    (integers.length === 1
      ? integers[0]
      : language !== 'c' && [...types.keys()].join() === '0' && '0')
  const values = [...types].map(([name, type], i) => {
    if (msgid_plural && name === counted) return [name, count]
    return [
      name,
      'diuxXoc'.includes(type) ? 1065 + i : 'feg%'.includes(type) ? 1234.5 + i : `«${name}»`,
    ]
  })
  return Object.fromEntries(values)
}

function entriesOf(path: string): Map<string, Entry> {
  const text = execFileSync('msgcat', ['--to-code=UTF-8', '--force-po', path], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: 'pipe',
  })
  const entries = Object.values(
    po.parse(text.replace(/^#~.*\n/gm, '').replace(/^(#.*\n)+(\n|$(?![^]))/gm, '')).translations,
  )
    .flatMap((context) => Object.values(context))
    .filter(({ msgid }) => msgid)
  return new Map(
    entries.map((entry) => [
      entry.msgctxt ? `${entry.msgctxt}|${entry.msgid}` : entry.msgid,
      entry,
    ]),
  )
}

/** Renders jobs with one PO file, or with none. glibc finds it as the language `xx`. */
function render(language: Language, path: string | undefined, jobs: object[]): (string | null)[] {
  const folder = mkdtempSync(join(tmpdir(), 'funlens-mo-'))
  try {
    mkdirSync(join(folder, 'xx/LC_MESSAGES'), { recursive: true })
    if (path)
      execFileSync('msgfmt', ['-o', join(folder, 'xx/LC_MESSAGES/app.mo'), path], { stdio: 'pipe' })
    const [, command, ...args] = RUNNERS[language]
    const env = { ...process.env, LANGUAGE: 'xx', LC_ALL: 'C.UTF-8' }
    const options = {
      input: JSON.stringify(jobs),
      encoding: 'utf8',
      env,
      maxBuffer: 2 ** 28,
    } as const
    return JSON.parse(execFileSync(command!, [...args, folder], options))
  } finally {
    rmSync(folder, { recursive: true })
  }
}

export function fromGettext(folder: string): Original {
  const files = filesIn(folder, '.po').map((file) => ({ ...file, entries: entriesOf(file.path) }))
  const template = readdirSync(folder).find((name) => name.endsWith('.pot'))
  const english = files.find(({ locale }) => locale === 'en')
  const sourcePath = template ? join(folder, template) : (english ?? files[0]!).path
  const sources =
    template || english
      ? entriesOf(sourcePath)
      : new Map(files.toReversed().flatMap(({ entries }) => [...entries]))
  const flags = readFileSync(sourcePath, 'latin1')
  const language =
    (['python', 'php', 'c'] as const).find((name) => flags.includes(` ${name}-format`)) ?? 'python'

  const fileOf = (path: string, locale: string, entries?: Map<string, Entry>): OriginalFile => ({
    path,
    locale,
    has(key) {
      const { msgstr, comments } = entries?.get(key) ?? {}
      return locale === 'en' || (Boolean(msgstr?.[0]) && !comments?.flag?.includes('fuzzy'))
    },
    calls(keys, imported) {
      const jobs = keys.map((key) => {
        const entry = sources.get(key)!
        const { msgctxt: context = null, msgid: id, msgid_plural: plural = null } = entry
        const styles = stylesOf(entry, language)
        return (plural ? COUNTS : [1]).map((count) => ({
          context,
          id,
          plural,
          count,
          styles,
          values: valuesOf(entry, styles, count, language),
        }))
      })
      const texts = render(language, entries && path, jobs.flat()).values()
      return jobs.map((calls, i) => {
        const tags = Object.entries(valuesFor(imported(keys[i]!))[0]!).filter(
          ([, value]) => typeof value === 'function',
        )
        return calls.map(({ count, values }) => ({
          values: { count, ...values, ...Object.fromEntries(tags) },
          text: texts.next().value!,
        }))
      })
    },
  })
  const translations = files.filter((file) => file !== english)
  return {
    library: RUNNERS[language][0]!,
    keys: [...sources.keys()],
    files: [
      english ? fileOf(english.path, 'en', english.entries) : fileOf(sourcePath, 'en'),
      ...translations.map(({ path, locale, entries }) => fileOf(path, locale, entries)),
    ],
  }
}
