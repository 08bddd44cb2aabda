import { describe, expect, it } from 'vitest'
import { imported, poEntry } from './imported.js'

/** The notes of a verbose report, by key. */
const notesOf = (printed: string) =>
  Object.fromEntries(
    [...printed.matchAll(/^old\/\S+ {2}(.*)\n {2}(.*)/gm)].map(([, key, note]) => [key, note]),
  )

describe('a PO entry with a format flag', () => {
  const flagged = (rows) => ({
    'en.po': rows.map(([flag, id]) => poEntry(id, '', `#, ${flag}-format`)).join(''),
  })

  it('has its placeholders converted without a word', async () => {
    const rows = [
      ['c', '%s %ld %zu %<PRIu64> 5%%', '{0} {1} {2} {3} 5%'],
      ['php', '%2$s %1$d', '{1} {0}'],
      ['python', '%(name)s %(n)i', '{name} {n}'],
      ['objc', '%@ %2$@', '{0} {1}'],
      ['go', '%v %[1]s', '{0} {0}'],
      ['ruby', '%<name>s %{other}', '{name} {other}'],
      ['python-brace', '{} {} {name!s} {n:d}', '{0} {1} {name} {n}'],
      ['python-brace', '{{a}} {b}', "'{'a'}' {b}"],
      ['csharp', '{1} {0}', '{1} {0}'],
      ['sh', '$user ${home}', '{user} {home}'],
      ['qt', '%2 of %L1', '{1} of {0}'],
    ]
    const project = await imported(flagged(rows))
    expect(project.catalogue('en')).toEqual(
      Object.fromEntries(rows.map(([, id, icu]) => [id, icu])),
    )
    expect(project.printed).not.toContain('To look at')
  })

  it('is noted where ICU does otherwise than its format', async () => {
    const rows = [
      ['c', '%02d', '{0, number, ::precision-integer integer-width/*00 group-off}', "the reader's"],
      ['c', '%+.1f', '{0, number, ::.0 sign-always}', "the reader's"],
      ['c', '%.5s', '{0}', 'already formatted'],
      ['c', '%.*s %s', '{1} {2}', 'already formatted'],
      ['c', '%-10s', '{0}', 'already formatted'],
      ['c', '%s 50% done', '{0} 50% done', 'starts no placeholder'],
      ['c', '%s@{upstream}', "{0}@'{'upstream'}'", 'kept as text'],
      ['php', "%'*10s", '{0}', 'already formatted'],
      ['java-printf', '%,d', '{0, number, ::precision-integer}', "the reader's"],
      ['python', '%(x)r', '{x}', 'already formatted'],
      ['python-brace', '{name!r:>5}', '{name}', 'already formatted'],
      ['python-brace', '{x:.1%}', '{x, number, ::percent .0}', "the reader's"],
      ['python-brace', '{user.name}', '{user_name}', 'now named'],
      ['python-brace', '${price}', '${price}', 'whose $ is kept as text'],
      ['csharp', '{0,8:N2}', '{0}', 'already formatted'],
    ]
    const project = await imported(flagged(rows), '--verbose')
    expect(project.catalogue('en')).toEqual(
      Object.fromEntries(rows.map(([, id, icu]) => [id, icu])),
    )
    expect(notesOf(project.printed)).toEqual(
      Object.fromEntries(rows.map(([, id, , note]) => [id, expect.stringContaining(note)])),
    )
  })

  it('is noted where a translation drops a value, or swaps two without numbering them', async () => {
    const { printed } = await imported({
      'de.po':
        poEntry('%s: %d', '%d: %s', '#, c-format') + poEntry('%s in %s', 'in %s', '#, c-format'),
    })
    expect(notesOf(printed)).toEqual({
      '%s: %d': 'has %d where its source has %s.',
      '%s in %s': "does not show its source's %s.",
    })
  })
})

describe.each([
  ['printf', '%s', '{0}'],
  ['printf', '%1$s', '{0}'],
  ['printf', '%(name)s', '{name}'],
  ['dollar-brace', '${name}', '{name}'],
  ['percent-brace', '%{name}', '{name}'],
  ['percent-name', '%user%', '{user}'],
  ['hash-brace', '#{name}', '{name}'],
  ['brace-dollar', '{$name}', '{name}'],
  ['brace-format', '{}', '{0}'],
  ['double-brace', '{{.Name}}', '{Name}'],
  ['percent-number', '%1', '{0}'],
  ['dollar-number', '$1', '{0}'],
  ['dollar', '$name', '{name}'],
  ['colon', ':name', '{name}'],
  ['underscores', '__name__', '{name}'],
])('the syntax %s, as in %s,', (syntax, written, icu) => {
  const en = { a: `Hi, ${written}!`, b: `It's '${written}'` }

  it('is converted where a catalogue uses it, and the guess is shown', async () => {
    const project = await imported({ 'en.json': en, 'de.json': { a: `Hallo, ${written}!` } })
    expect(project.catalogue('en')).toEqual({ a: `Hi, ${icu}!`, b: `It's ''${icu}'` })
    expect(project.catalogue('de')).toEqual({ a: `Hallo, ${icu}!` })
    expect(project.printed).toContain(`(${syntax}) is read as a placeholder in a, b`)
    expect(project.printed).not.toContain('To look at')
  })

  // In ICU, "#{id}" is how an issue's number is written.
  it.skipIf(syntax === 'hash-brace')(
    "is noted where it stands alone among another syntax's placeholders",
    async () => {
      const usual = Object.fromEntries([...'vwxyz'].map((key) => [key, '{n, plural, other {#}}']))
      const { printed } = await imported({ 'en.json': { a: en.a, ...usual } })
      expect(Object.keys(notesOf(printed))).toEqual(['a'])
    },
  )
})

describe('--placeholders', () => {
  it('keeps as text what it does not name', async () => {
    const en = { a: 'Set $HOME for %s', b: 'Set $PATH' }
    const project = await imported({ 'en.json': en }, '--placeholders', 'printf')
    expect(project.catalogue('en')).toEqual({ ...en, a: 'Set $HOME for {0}' })
    expect((await imported({ 'en.json': en }, '--placeholders', 'none')).catalogue('en')).toEqual(
      en,
    )
  })

  it("adds a syntax to i18next's own", async () => {
    const project = await imported(
      { 'en.json': { a: '{{x}} %s', b: '$t(a)!' } },
      '--placeholders',
      'printf',
    )
    expect(project.catalogue('en')).toEqual({ a: '{x} {0}', b: '{x} {0}!' })
  })

  it('names the syntax that a misspelling means', async () => {
    const project = await imported({ 'en.json': {} })
    expect(await project.refused(2, 'i18n', 'import', 'old', '--placeholders', 'prinft')).toContain(
      '"printf"?',
    )
  })
})

describe.each([
  ['gettext', (texts: string[]) => ({ 'en.po': texts.map((text) => poEntry(text)).join('') })],
  [
    'JSON',
    (texts: string[]) => ({ 'en.json': Object.fromEntries(texts.map((text) => [text, text])) }),
  ],
])('in %s', (_, fileOf) => {
  it('prose raises no alarm', async () => {
    const texts = [
      '50% done',
      '100%',
      'Save 20%off',
      'Only $5 or $1.50',
      'At 10:30',
      'Note: see :smile:',
      'Home | Acme',
      'mailto:a@b.example',
      'https://a.example/a%20b?c=%3A',
      'file(s)',
      'snake__case',
      '#1 pick',
    ]
    const project = await imported(fileOf(texts))
    expect(Object.values(project.catalogue('en'))).toEqual(texts)
    expect(project.printed).not.toContain('To look at')
  })

  it('what no syntax converts is noted', async () => {
    const texts = [
      '[[name]]',
      '[_1]',
      '\\(name)',
      '$(name)',
      '%#@files@',
      '@count items',
      '%filename',
      '%Y-%m-%d',
      '<%= name %>',
      '~a',
    ]
    const { printed } = await imported(fileOf(texts), '--verbose')
    expect(Object.keys(notesOf(printed))).toEqual(texts)
  })
})

describe('formats with placeholders of their own', () => {
  it("reads a browser extension's messages", async () => {
    const placeholders = { user: { content: '$1' }, app: { content: 'Acme' } }
    const project = await imported({
      'en/messages.json': {
        a: { message: "$USER$'s $app$: $$5 {x y}", placeholders },
        b: { message: '$2 $1', maxLength: 20 },
      },
    })
    expect(project.catalogue('en')).toEqual({ a: "{user}'s Acme: $5 '{'x y'}'", b: '{1} {0}' })
  })

  it("reads Flutter's ARB, in which an apostrophe is text", async () => {
    const about = { placeholders: { x: { type: 'DateTime', format: 'yMd' } } }
    const project = await imported({
      'app_en.arb': { a: "'{x}'", '@a': about },
      'other.arb': { '@@locale': 'fr', a: "l'{x}" },
    })
    expect((await project.t('fr'))('a', { x: 'an' })).toBe("l'an")
    expect(Object.keys(project.catalogue('en'))).toEqual(['a'])
    expect(notesOf(project.printed).a).toContain('"yMd"')
  })

  it('notes the placeholder that an apostrophe hides in what may not be ICU', async () => {
    const files = { 'en.json': { a: "Delete '{name}'?" } }
    expect(notesOf((await imported(files)).printed).a).toContain('--format plain')
    expect((await imported(files, '--format', 'plain')).catalogue('en').a).toBe("Delete ''{name}'?")
  })

  it("converts a sheet that is in another library's syntax", async () => {
    const project = await imported({ 'all.csv': 'key,en,de\na,Hi {{name}},Hallo {{name}}\n' })
    expect(project.catalogue('de')).toEqual({ a: 'Hallo {name}' })
  })
})

describe("Java's quoting", () => {
  const de = (flag) => ({ 'de.po': poEntry("It''s ''{0}''", "Geht''s, '{'{0}'}'?", flag) })

  it.each([
    ['java-format', de('#, java-format'), []],
    ['--placeholders', de(''), ['--placeholders', 'brace,java-quotes']],
  ])('is read where %s names it', async (_, files, flags) => {
    const project = await imported(files, ...flags)
    expect((await project.t('en'))("It''s ''{0}''", { 0: 'Kim' })).toBe("It's 'Kim'")
    expect((await project.t('de'))("It''s ''{0}''", { 0: 'Kim' })).toBe("Geht's, {Kim}?")
  })

  it('is noted where nothing names it', async () => {
    expect((await imported(de(''))).printed).toContain('add java-quotes to --placeholders')
  })
})

it('notes the placeholders of Lisp, Pascal and mail templates, and no prose', async () => {
  const lookalikes = ['~A', '%0:s', '[name]', '[FIRST_NAME]', '##name##', '#name#']
  lookalikes.push('@name@', '*|FNAME|*', '<<name>>')
  const prose = ['[Beta]', '[docs](/docs)', 'list[index]', '#news #sport', 'kim@example.com']
  const entries = [...lookalikes, ...prose].map((text) => poEntry(`Hi ${text}`))
  const { printed } = await imported({ 'en.po': entries.join('') }, '--verbose')
  expect(Object.keys(notesOf(printed))).toEqual(lookalikes.map((text) => `Hi ${text}`))
})
