import { useEffect, useState, type KeyboardEvent, type MouseEvent, type ReactElement } from 'react'
import type { TreeRow } from '../../reading/tree-rows.js'
import { positionAfterKey, useScrollToSelected } from '../list-keys.js'
import { TreeItem } from './tree-item.js'

interface TreeProps {
  label: string
  rows: readonly TreeRow[]
  /** Moves on when the tree is to take the focus. */
  focusRequests?: number
  lastChange?: (row: TreeRow) => number
  subscribers?: (row: TreeRow) => number
  onToggle: (row: TreeRow, isOpen: boolean) => void
  /** Missing while nothing can be edited. */
  onEdit?: ((row: TreeRow) => void) | undefined
}

/** The id of the latest commit that an earlier render has shown. A row that it did not have is new. */
function useShownUpTo(latest: number): number {
  const [shown, setShown] = useState({ before: latest, latest })
  if (latest > shown.latest) setShown({ before: shown.latest, latest })
  useEffect(() => {
    const timer = setTimeout(() => setShown({ before: latest, latest }))
    return () => clearTimeout(timer)
  }, [latest])
  return shown.before
}

export function Tree(props: TreeProps): ReactElement {
  const {
    label,
    rows,
    focusRequests,
    lastChange = () => 0,
    subscribers = () => 0,
    onToggle,
    onEdit,
  } = props
  const [selected, select] = useState<string>()
  const element = useScrollToSelected(selected)
  const at = Math.max(
    0,
    rows.findIndex(({ id }) => id === selected),
  )
  const changedBy = rows.map(lastChange)
  const shownUpTo = useShownUpTo(changedBy.reduce((a, b) => Math.max(a, b), 0))
  const isEditable = (row: TreeRow): boolean => !!onEdit && !!row.path && !row.range

  useEffect(() => {
    if (focusRequests) element.current!.focus()
  }, [element, focusRequests])

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event
    const row = rows[at]!
    const next = positionAfterKey(key, at, rows.length)
    if (next !== undefined) select(rows[next]!.id)
    else if (key === 'ArrowRight' && row.isOpen) select(rows[at + 1]?.id)
    else if (key === 'ArrowLeft' && !row.isOpen) select(row.parent || row.id)
    else if (key === 'F2' || (key === 'Enter' && row.isOpen === undefined)) {
      if (isEditable(row)) onEdit!(row)
    } else if (['ArrowLeft', 'ArrowRight', 'Enter', ' '].includes(key)) {
      if (row.isOpen !== undefined) onToggle(row, !row.isOpen)
    } else return
    event.preventDefault()
  }

  function onClick({ target, detail }: MouseEvent): void {
    const item = (target as Element).closest<HTMLElement>('[role=treeitem]')
    const row = item && rows[Number(item.dataset.position)]
    if (!row) return
    select(row.id)
    const isEdit =
      (target as Element).closest('[data-edit]') ?? (detail === 2 && row.isOpen === undefined)
    if (isEdit && isEditable(row)) onEdit!(row)
    else if (row.isOpen !== undefined) onToggle(row, !row.isOpen)
  }

  return (
    <div
      ref={element}
      role="tree"
      aria-label={label}
      aria-activedescendant="selected-row"
      tabIndex={0}
      onKeyDown={onKeyDown}
      onClick={onClick}
    >
      {rows.map((row, position) => (
        <TreeItem
          key={row.id}
          position={position}
          name={row.name}
          text={row.text}
          kind={row.kind}
          level={row.level}
          isOpen={row.isOpen}
          isSelected={position === at}
          isEditable={isEditable(row)}
          subscribers={subscribers(row)}
          changedBy={changedBy[position]!}
          isNew={changedBy[position]! > shownUpTo}
        />
      ))}
    </div>
  )
}
