// The works that go over every row: the first build of the screen, and a new search text.
import assert from 'node:assert/strict'
import { funState } from 'funlens'
import { where } from 'funlens/lists'
import { measure } from '../../harness/measure.js'
import { blankScreen, isOpen, makeRows, screenOf, type Row, type Screen } from './rows.js'
import { watchScreen } from './watch.js'

/** A word is typed and deleted again, and then another. */
const TEXTS = ['r', 're', 'rep', 'repo', 'rep', 're', 'r', '', 'i', 'in', 'inv', 'in', 'i', '']

const [work, size, library] = process.argv.slice(2)
const rows = makeRows(Number(size))
const matches = (row: Row, text: string): boolean => !row.done && row.title.includes(text)
const plainBuild = (): Screen => screenOf(rows.filter(isOpen))
const plainSearch = (text: string): Screen => screenOf(rows.filter((row) => matches(row, text)))

function liveBuild(): Screen {
  const shown = blankScreen()
  watchScreen(where(funState({ rows }).prop('rows'), isOpen), shown)
  return shown
}

function makeLiveSearch(): (text: string) => Screen {
  const shown = blankScreen()
  const search = funState('')
  const found = where(funState({ rows }).prop('rows'), (row) => matches(row, search.get()))
  watchScreen(found, shown)
  return (text) => {
    search.set(text)
    return shown
  }
}

function timeBuild(build: () => Screen): number {
  let shown = blankScreen()
  const { ns } = measure(() => (shown = build()))
  assert.deepEqual(shown, plainBuild())
  return ns
}

function timeSearch(search: (text: string) => Screen): number {
  const { ns } = measure(() => TEXTS.forEach((text) => search(text)))
  for (const text of TEXTS) assert.deepEqual(search(text), plainSearch(text))
  return ns / TEXTS.length
}

const isLive = library === 'funlens'
const ns =
  work === 'build'
    ? timeBuild(isLive ? liveBuild : plainBuild)
    : timeSearch(isLive ? makeLiveSearch() : plainSearch)
console.log(ns / 1e6)
