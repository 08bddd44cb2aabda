import fc from 'fast-check'
import { expect, it } from 'vitest'
import { decodeText, encodeText } from '../../cli/files/text.js'

const utf16be = (text: string) => Buffer.from(text, 'utf16le').swap16()

it.each([
  ['UTF-8', Buffer.from('{é\n}')],
  ['UTF-8 with a mark and CRLF', Buffer.from('\uFEFF{é\r\n}')],
  ['lines that end in CR', Buffer.from('{é\r}')],
  ['UTF-16', Buffer.from('\uFEFF{é\r\n}', 'utf16le')],
  ['UTF-16 with no mark', Buffer.from('{é\n}', 'utf16le')],
  ['big-endian UTF-16', utf16be('\uFEFF{é\n}')],
  ['big-endian UTF-16 with no mark', utf16be('{é\n}')],
])('reads %s', (_, bytes) => {
  expect(decodeText(bytes, 'a.json').text).toBe('{é\n}')
})

it('gives back the bytes that it read, whatever the line ends', () => {
  const text = fc
    .array(fc.constantFrom('a', 'é', '😀', '\n', '\r\n', '\r'))
    .map((parts) => `a${parts.join('')}`)
  const store = fc.constantFrom(Buffer.from, (text) => Buffer.from(text, 'utf16le'), utf16be)
  fc.assert(
    fc.property(text, fc.constantFrom('', '\uFEFF'), store, (text, mark, store) => {
      const { text: decoded, format } = decodeText(store(mark + text), 'a')
      expect(encodeText(decoded, format)).toEqual(store(mark + text))
    }),
    { seed: 1, numRuns: 500 },
  )
})

it('does not guess a code page, and reads one that it is told', () => {
  const bytes = Buffer.from([0x61, 0x0a, 0x80, 0x92])
  expect(() => decodeText(bytes, 'a.csv')).toThrow(/a.csv:2 is not UTF-8/)
  expect(decodeText(bytes, 'a.csv', { encoding: 'windows-1252' }).text).toBe('a\n€’')
  expect(() => decodeText(bytes, 'a.csv', { encoding: 'klingon' })).toThrow(/not a known encoding/)
})

it.each([
  ['UTF-32', [0xff, 0xfe, 0, 0, 0x61, 0, 0, 0], /not UTF-8 or UTF-16/],
  ['half a UTF-16 character', [0xff, 0xfe, 0x61], /cut short/],
])('refuses %s', (_, bytes, complaint) => {
  expect(() => decodeText(Buffer.from(bytes), 'a')).toThrow(complaint)
})
