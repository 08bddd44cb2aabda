// A state with every kind of container, and edits to it that are as unruly as an app's can be. Each
// value that an edit writes is a mark, such as `<12>`, that is written only once in a run.
import { insert, move, remove, transaction, type FunState } from 'funlens'
import type { Dice } from '../../support/random-data.js'

export interface Row {
  id: number
  name: string
  text: string
  notes: string[]
}

export const newState = () => ({
  board: { title: '', rows: [] as Row[], words: [] as string[], grid: [[], []] as string[][] },
  tags: new Set<string>(),
  owners: new Map<string, string>(),
  range: { from: 0, to: 9 },
})

export type State = ReturnType<typeof newState>

export function marksIn(value: unknown): string[] {
  const spread = (_: string, part: unknown) =>
    part instanceof Set || part instanceof Map ? [...part] : part
  return JSON.stringify(value, spread)?.match(/<\d+>/g) ?? []
}

/** For each mark that a later write to one place may replace, that place. */
export function placesIn({ board, owners }: State): Map<string, string> {
  return new Map([
    [board.title, 'title'],
    ...board.rows.map(({ text }) => [text, 'text'] as const),
    ...[...owners].map(([key, mark]) => [mark, `owner ${key}`] as const),
  ])
}

export function edit(state: FunState<State>, dice: Dice, mark: () => string) {
  const board = state.prop('board')
  const [rows, words, tags] = [board.prop('rows'), board.prop('words'), state.prop('tags')]
  const anyOf = <T>(list: FunState<T[]>) =>
    list.prop(dice.below(list.peek().length) as never) as unknown as FunState<T>
  // So few ids that rows often share one.
  const anyId = () => dice.below(5)
  const addRow = () =>
    insert(rows, { id: anyId(), name: mark(), text: '', notes: [] }, dice.below(4))
  const swap = <T>(list: FunState<T[]>) =>
    transaction(() => {
      const [a, b] = [anyOf(list), anyOf(list)]
      const first = a.peek()
      a.set(b.peek())
      b.set(first)
    })

  const always = [
    addRow,
    addRow,
    () => board.prop('title').set(mark()),
    () => insert(words, mark(), dice.below(4)),
    () => words.mod((list) => [...list, mark()]),
    () => insert(anyOf(board.prop('grid')), mark()),
    () => tags.mod((set) => new Set(set).add(mark())),
    () => tags.mod((set) => new Set([...set].slice(1))),
    () => state.prop('owners').mod((map) => new Map(map).set(dice.oneOf(['a', 'b']), mark())),
    () => state.at(dice.oneOf(['range.from', 'range.to'] as const)).set(dice.below(10)),
  ]
  const onRows = [
    () => anyOf(rows).prop('text').set(mark()),
    () => insert(anyOf(rows).prop('notes'), mark()),
    () => anyOf(rows).prop('id').set(anyId()),
    () => remove(anyOf(rows)),
    () => move(anyOf(rows), rows, dice.below(4)),
    () => rows.mod((list) => list.toReversed()),
    () => swap(rows),
  ]
  const onWords = [() => remove(anyOf(words)), () => anyOf(words).set(mark())]
  dice.oneOf([
    ...always,
    ...(rows.peek().length ? onRows : []),
    ...(words.peek().length ? onWords : []),
  ])()
}
