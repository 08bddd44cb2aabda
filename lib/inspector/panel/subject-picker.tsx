import type { ReactElement } from 'react'
import type { HookCall } from '../../funstate/react/sharing/development.js'
import { valueText } from '../reading/value-text.js'
import type { Subject, Subjects } from '../recording/subjects.js'
import { positionAfterKey, useScrollToSelected } from './list-keys.js'
import { useKept, type ViewProps } from './view.js'

/** An app may have a provider for each of its rows. */
const MOST_SHOWN = 200

/** The subjects of these kinds, and the one that is chosen: after a hot update, its namesake. */
export function useSubject(
  { session, memory }: ViewProps,
  kinds: readonly Subject['kind'][],
): { list: Subject[]; chosen: Subject | undefined; choose: (subject: Subject) => void } {
  const [wanted, choose] = useKept<Subject | undefined>(memory, 'subject', undefined)
  const all = session.recorder.subjects.list()
  const list = kinds.flatMap((kind) => all.filter((subject) => subject.kind === kind))
  const chosen =
    list.find((subject) => subject === wanted) ?? list.find(({ name }) => name === wanted?.name)
  return { list, chosen: chosen ?? list[0], choose }
}

function detailOf({ kind, instance }: Subject): string {
  if (kind !== 'hook') return kind
  const argument = (instance.deref() as { current: HookCall } | undefined)?.current.argument
  const { text } = valueText(argument)
  return argument === undefined || text === '{}' ? 'hook' : `hook ${text}`
}

interface PickerProps extends ReturnType<typeof useSubject> {
  subjects: Subjects
}

export function SubjectPicker({ subjects, list, chosen, choose }: PickerProps): ReactElement {
  const element = useScrollToSelected(chosen)
  const at = list.indexOf(chosen!)
  const start = Math.max(0, at - MOST_SHOWN / 2)
  const counts = new Map<string, number>()
  const labels = list.map((subject) => {
    const name = subjects.nameOf(subject) || 'anonymous'
    const count = counts.set(name, (counts.get(name) ?? 0) + 1).get(name)!
    return count > 1 ? `${name} #${count}` : name
  })

  return (
    <div
      ref={element}
      role="listbox"
      className="subjects"
      aria-label="Stores and hooks"
      aria-activedescendant={`subject-${chosen!.id}`}
      tabIndex={0}
      onKeyDown={(event) => {
        const key = { ArrowLeft: 'ArrowUp', ArrowRight: 'ArrowDown' }[event.key] ?? event.key
        const next = positionAfterKey(key, at, list.length)
        if (next === undefined) return
        event.preventDefault()
        choose(list[next]!)
      }}
    >
      {list.slice(start, start + MOST_SHOWN).map((subject, i) => (
        <div
          key={subject.id}
          id={`subject-${subject.id}`}
          role="option"
          aria-selected={subject === chosen}
          aria-posinset={start + i + 1}
          aria-setsize={list.length}
          onClick={() => choose(subject)}
        >
          <span className="label">{labels[start + i]}</span> <small>{detailOf(subject)}</small>
        </div>
      ))}
    </div>
  )
}
