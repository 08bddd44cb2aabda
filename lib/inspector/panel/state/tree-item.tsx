import { memo, useState, type ReactElement } from 'react'
import { counted } from '../../reading/value-text.js'
import { Icon } from '../icon.js'

interface TreeItemProps {
  /** Its position among the rows, by which the tree finds it. */
  position: number
  name: string
  text: string
  kind: string
  level: number
  isOpen: boolean | undefined
  isSelected: boolean
  isEditable: boolean
  subscribers: number
  /** The id of the last commit that changed it. */
  changedBy: number
  /** Set if it has only just come into the state. */
  isNew: boolean
}

/** Counts a row's changes. To be folded is none, and what an unfolded row shows below it is not its own. */
function useChangeCount({ text, isOpen, changedBy, isNew }: TreeItemProps): number {
  const [seen, setSeen] = useState({ text, isOpen, changedBy, count: Number(isNew && !isOpen) })
  if (text !== seen.text || isOpen !== seen.isOpen || changedBy > seen.changedBy) {
    const hasChanged =
      isOpen === seen.isOpen ? text !== seen.text || !isOpen : !isOpen && changedBy > seen.changedBy
    const latest = Math.max(changedBy, seen.changedBy)
    setSeen({ text, isOpen, changedBy: latest, count: seen.count + Number(hasChanged) })
  }
  return seen.count
}

function Item(props: TreeItemProps): ReactElement {
  const { position, name, text, kind, level, isOpen, isSelected, isEditable, subscribers } = props
  const changes = useChangeCount(props)
  return (
    <div
      role="treeitem"
      id={isSelected ? 'selected-row' : undefined}
      data-position={position}
      aria-level={level}
      aria-expanded={isOpen}
      aria-selected={isSelected}
      className={level === 1 ? 'section' : undefined}
      style={{ paddingLeft: Math.min(level, 16) * 14 - 8 }}
    >
      {/* Another key starts the animation again. */}
      {changes > 0 && <span key={changes} className="changed" />}
      <span className="twisty">{isOpen !== undefined && <Icon name="forward" />}</span>
      <span className={kind === 'range' ? 'name range' : 'name'}>{name}</span>{' '}
      <span className={`value ${kind}`}>{text}</span>
      {subscribers > 0 && (
        <span
          role="img"
          className="watched"
          aria-label={counted(subscribers, 'subscriber')}
          title={counted(subscribers, 'subscriber')}
        >
          <Icon name="eye" />
          {subscribers}
        </span>
      )}
      {isEditable && (
        <span className="pencil" title="Edit (Enter)" data-edit>
          <Icon name="edit" />
        </span>
      )}
    </div>
  )
}

export const TreeItem = /* @__PURE__ */ memo(Item)
