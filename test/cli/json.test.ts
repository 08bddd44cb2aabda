import { expect, it } from 'vitest'
import { setJson } from '../../cli/files/json.js'

/** «Marks» what must be inserted. */
it.each([
  '{\n\t"files": ["a","b"]«,\n\t"dependencies": {\n\t\t"m": "1"\n\t}»\n}',
  '{\n    "dependencies": {\n        «"m": "1",\n        »"z":  "1" // last\n    }\n}',
  '{\n  "dependencies": {«\n    "m": "1"\n  »}\n}',
  '{ "dependencies": { "a": "1"«, "m": "1"», "z": "1" } }',
  '{«\n  "dependencies": {\n    "m": "1"\n  }\n»}',
])('adds a dependency to %j and keeps every other byte', (marked) => {
  const result = setJson(marked.replace(/«[^»]*»/, ''), ['dependencies', 'm'], '1', {
    sorted: true,
  })
  expect(result).toBe(marked.replace(/[«»]/g, ''))
})

it('replaces a value, and a null where an object should be', () => {
  expect(setJson('{"a":  1 }', ['a'], 'b')).toBe('{"a":  "b" }')
  expect(setJson('{"a": null}', ['a', 'b'], 1)).toBe('{"a": {"b":1}}')
})
