import { format } from 'node:util'
import { byId, funState, insert, move, transaction } from 'funlens'
import { logger, origins } from 'funlens/addons'
import { afterEach, expect, it, vi } from 'vitest'

afterEach(() => void vi.useRealTimers())

function setUp() {
  vi.useFakeTimers()
  const [lines, warnings] = [[], []]
  const output = {
    log: (...parts) => lines.push(format(...parts).replace(/ +\n/g, '\n')),
    warn: (...parts) => warnings.push(format(...parts)),
  }
  const app = funState({ count: 0, rows: [{ id: 1 }] })
  return { app, lines, warnings, log: logger(app, { name: 'app', output }) }
}

it('prints each commit with its label, origin and changes, until it is disposed of', () => {
  const { app, lines, log } = setUp()
  const rows = app.prop('rows')
  transaction(() => (app.prop('count').set(1), insert(rows, { id: 2 })), '100%s', origins.remote)
  move(rows.focus(byId(2)), rows, 0)
  log.dispose()
  app.prop('count').set(2)
  expect(lines).toEqual([
    '[app] 100%s (remote)\n  set state.count 0 → 1\n  insert state.rows[id=2] { id: 2 }',
    '[app] move state.rows[id=2]\n  move state.rows[id=2] 1 → 0',
  ])
})

it('cuts a long commit short', () => {
  const { app, lines } = setUp()
  app.prop('rows').set(Array.from({ length: 101 }, (_, id) => ({ id })))
  expect(lines[0].split('\n').slice(20)).toEqual([expect.any(String), '  and 80 more'])
})

it('warns of a commit whose subscribers are slow, and of no other', () => {
  const { app, warnings } = setUp()
  app.prop('count').subscribe((count) => vi.advanceTimersByTime(count))
  for (const count of [5, 40, 6]) app.prop('count').set(count)
  expect(warnings).toEqual(['[app] set state.count took 40 ms, over 16 ms.'])
})
