import { spawnSync } from 'node:child_process'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { parsePo } from '../../../cli/i18n/import/po/po-file.js'

const HEADER = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\n'

/** Each entry as [context, msgid, msgstr…], with "fuzzy" before it if it is; or "refused". */
function verdictOf(text: string) {
  try {
    const { entries, unreadable } = parsePo(text, 'de.po')
    if (unreadable.length) return 'refused'
    return entries.map(({ flags, msgctxt = null, msgid, msgstr }) => [
      ...(flags.includes('fuzzy') ? ['fuzzy'] : []),
      msgctxt,
      msgid,
      ...msgstr,
    ])
  } catch (error) {
    expect(error.message).toMatch(/^de\.po:\d+ is not valid PO: /)
    return 'refused'
  }
}

/** msgcat writes every entry in one plain form, with its escapes read and its flags in place. */
function verdictOfMsgcat(text: string) {
  const flags = ['--no-wrap', '--force-po', '-']
  const { status, stdout } = spawnSync('msgcat', flags, { input: text, encoding: 'utf8' })
  if (status !== 0) return 'refused'
  const unquote = (quoted: string) =>
    JSON.parse(
      quoted.replace(
        /\\./g,
        (escape) => ({ '\\a': '\\u0007', '\\v': '\\u000b' })[escape] ?? escape,
      ),
    )
  const blocks = stdout.replaceAll('"\n"', '').split('\n\n').slice(1)
  return blocks
    .filter((block) => /^msgid /m.test(block))
    .map((block) => [
      ...(/^#,.*fuzzy/m.test(block) ? ['fuzzy'] : []),
      ...(/^msgctxt /m.test(block) ? [] : [null]),
      ...block.match(/(?<=^msg(?:ctxt|id|str(?:\[\d\])?) ).*/gm)!.map(unquote),
    ])
}

/** What GNU gettext 0.21 makes of each file. */
const CASES: [string, ReturnType<typeof verdictOf>][] = [
  [String.raw`msgid "a" msgstr "\303\204 \xc3\x84 \101\61"`, [[null, 'a', 'Ä Ä A1']]],
  [String.raw`msgid "a" msgstr "\303" "\204" "\x41" "1"`, [[null, 'a', 'ÄA1']]],
  [
    String.raw`msgid "a" msgstr "\a\b\f\v\t\r\n\\n\"\\303"`,
    [[null, 'a', '\x07\b\f\v\t\r\n\\n"\\303']],
  ],
  [String.raw`msgid "a" msgstr "b\0c" "d"`, [[null, 'a', 'bd']]],
  ['msgid "a"\nmsgstr "b\\\nc"', [[null, 'a', 'bc']]],
  [
    'msgid\n"a""b"\n\n  msgstr"c" # note\nmsgid "d" msgstr "#e"',
    [
      [null, 'ab', 'c'],
      [null, 'd', '#e'],
    ],
  ],
  ['#, fuzzy\n#~ msgid "a"\n#~ msgstr "b"\n\nmsgid "c"\nmsgstr "d"', [[null, 'c', 'd']]],
  [
    '#, fuzzy\n#~| msgid "z"\n#~ msgid "a"\n#~ msgstr ""\n#~ "b"\nmsgid "c"\nmsgstr "d"',
    [[null, 'c', 'd']],
  ],
  ['#,c-format,fuzzy\n#| msgid "z"\n\nmsgid "a"\nmsgstr "b"', [['fuzzy', null, 'a', 'b']]],
  ['# fuzzy\n#. fuzzy\nmsgid "a"\nmsgstr "b"', [[null, 'a', 'b']]],
  [
    'msgctxt "" msgid "a" msgstr "b" msgid "a" msgstr "c"',
    [
      ['', 'a', 'b'],
      [null, 'a', 'c'],
    ],
  ],
  ['msgid "a" msgid_plural "b" msgstr [ 0 ] "c" msgstr[1] "d"', [[null, 'a', 'c', 'd']]],
  ['msgid "a" msgid_plural "b" msgstr[1] "c" msgstr[0] "d"', 'refused'],
  ['msgid "a" msgid_plural "b" msgstr "c"', 'refused'],
  ['msgid "a" msgstr[0] "c"', 'refused'],
  ['msgid "a" msgstr "b" msgstr "c"', 'refused'],
  ['msgid "a"\n# note\nmsgstr "b"', 'refused'],
  ['msgid "a"\n#~ msgstr "b"', 'refused'],
  ['msgid "a" msgstr', 'refused'],
  ['msgctxt "a"', 'refused'],
  ['msgid "a" msgstr "b\nc"', 'refused'],
  [String.raw`msgid "a" msgstr "it\'s"`, 'refused'],
  [String.raw`msgid "a" msgstr "\u00c4"`, 'refused'],
]

describe('reading PO', () => {
  it.each(CASES)('takes %j as GNU gettext does', (text, verdict) => {
    expect(verdictOf(`${HEADER}${text}\n`)).toEqual(verdict)
  })

  it("reads escaped bytes in the file's charset, and leaves out only the entry that has none", () => {
    const text = String.raw`msgid "a" msgstr "\304pfel" msgid "b" msgstr "B"`
    expect(parsePo(text, 'de.po', 'ISO-8859-1').entries[0].msgstr).toEqual(['Äpfel'])
    expect(parsePo(text, 'de.po')).toMatchObject({
      entries: [{ msgid: 'b' }],
      unreadable: [{ key: 'a' }],
    })
  })
})

// .ci/run installs gettext. Without it, the verdicts above still hold the reader.
describe.runIf(spawnSync('msgcat', ['--version']).status === 0)('msgcat', () => {
  it('gives the verdicts above', () => {
    expect(CASES.map(([text]) => [text, verdictOfMsgcat(`${HEADER}${text}\n`)])).toEqual(CASES)
  })

  it('agrees on files with odd layout, escapes, comments and mistakes', () => {
    const part = fc
      .array(
        fc.constantFrom(
          'z',
          'ü',
          ' ',
          '#',
          '\\n',
          '\\"',
          '\\\\',
          '\\t',
          '\\303\\244',
          '\\x41 ',
          '\\101',
          '\\\n',
        ),
        { maxLength: 3 },
      )
      .map((pieces) => `"${pieces.join('')}"`)
    const gap = fc.constantFrom(' ', '\n', '\n\n', '\t', '\r\n')
    const entry = fc.record({
      comment: fc.constantFrom(
        '',
        '# a\n',
        '#, fuzzy\n',
        '#. "b\n',
        '#: c:1\n#, c-format, fuzzy\n',
        '#, fuzzy\n#~ msgid "KEY old"\n#~ msgstr "x"\n',
      ),
      keywords: fc.oneof(
        {
          weight: 12,
          arbitrary: fc.constantFrom(
            'msgid msgstr',
            'msgctxt msgid msgstr',
            'msgid msgid_plural msgstr[0] msgstr[1]',
          ),
        },
        fc.constantFrom(
          'msgid',
          'msgstr',
          'msgid msgstr[0]',
          'msgid msgid_plural',
          'msgid msgctxt msgstr',
        ),
      ),
      parts: fc.array(part, { maxLength: 2 }),
      gap,
    })
    const print = ({ comment, keywords, parts, gap }, key: number) =>
      comment.replace('KEY', key) +
      keywords
        .split(' ')
        .map((keyword) => [keyword, `"${key}"`, ...parts].join(gap))
        .join(gap)

    fc.assert(
      fc.property(fc.array(entry, { maxLength: 4 }), (entries) => {
        const text = `${HEADER}${entries.map(print).join('\n')}\n`
        expect(verdictOf(text)).toEqual(verdictOfMsgcat(text))
      }),
      { seed: 16, numRuns: 150 },
    )
  })
})
