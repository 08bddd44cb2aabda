// Fifty slow components show one number, which is written while React is part-way through them.
import { funState, type Readable } from 'funlens'
import { For, useFunState, useValue } from 'funlens/react'
import { memo, useDeferredValue, useLayoutEffect, useState, useTransition } from 'react'
import type { ComponentType } from 'react'

const ids = Array.from({ length: 50 }, (_, id) => id)
const count = funState(0)
const rows = funState(ids.map((id) => ({ id, count: 0 })))

/** `interruptedAt` is how many had rendered at each write. `commits` is what each commit showed. */
const report = { interruptedAt: [] as number[], commits: [] as string[][] }
Object.assign(window, { report })

let armedRound = 0
let rendered = 0

function write() {
  report.interruptedAt.push(rendered)
  count.mod((n) => n + 1)
  rows.mod((all) => all.map((row) => ({ ...row, count: count.get() })))
}

function renderSlowly(round: number) {
  if (round > armedRound) {
    armedRound = round
    rendered = 0
  }
  if (++rendered === 10) setTimeout(write)
  for (const end = performance.now() + 6; performance.now() < end;);
}

function Cell({ round, value }: { round: number; value: number }) {
  renderSlowly(round)
  useLayoutEffect(() => {
    const cells = [...document.querySelectorAll('li')]
    report.commits.push([...new Set(cells.map((cell) => cell.textContent))])
  })
  return <li data-round={round}>{value}</li>
}

type Props = { round: number }

const fifty = (One: ComponentType<Props>) => (props: Props) =>
  ids.map((id) => <One key={id} {...props} />)

function WithHook({ round }: Props) {
  return <Cell round={round} value={useValue(count)} />
}

function WithNoHook({ round, state }: Props & { state: Readable<number> }) {
  return <Cell round={round} value={state.get()} />
}

function Fractal({ round }: Props) {
  const state = useFunState(count)
  return ids.map((id) => <WithNoHook key={id} round={round} state={state} />)
}

const readers: Record<string, ComponentType<Props>> = {
  useValue: memo(fifty(WithHook)),
  useFunState: memo(Fractal),
  For: memo(({ round }: Props) => (
    <For each={rows}>{(row) => <WithNoHook round={round} state={row.prop('count')} />}</For>
  )),
  // Reads without subscribing, to show that this page can tear.
  nothing: memo(fifty((props) => <WithNoHook {...props} state={count} />)),
}

/** The first click mounts the fifty, and the second updates them. */
export function Tearing({ reader, defers }: { reader: string; defers: boolean }) {
  const [round, setRound] = useState(0)
  const deferredRound = useDeferredValue(round)
  const [, startTransition] = useTransition()
  const shown = defers ? deferredRound : round
  const next = () => setRound(round + 1)
  const Reader = readers[reader]
  return (
    <>
      <button onClick={defers ? next : () => startTransition(next)}>Next</button>
      <ul>{shown > 0 && <Reader round={shown} />}</ul>
    </>
  )
}
