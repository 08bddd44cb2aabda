// Changes travel as they are, by structured clone. These tell whether what arrived is that.
import { isList, type Fields } from '../../addon-kit/data/shapes.js'
import type { Change } from '../../index.js'
import { isPlain } from '../../internal.js'

function isId(id: unknown): boolean {
  return typeof id === 'string' || typeof id === 'number'
}

function isIndex(index: unknown): boolean {
  return Number.isInteger(index) && (index as number) >= 0
}

function isRow(step: unknown): boolean {
  return isPlain(step) && isId(step.by) && isId(step.id) && isIndex(step.index)
}

function isStep(step: unknown): boolean {
  return isId(step) || isRow(step) || (isPlain(step) && 'key' in step && !('by' in step))
}

function isPlace(place: unknown): boolean {
  return isPlain(place) && isIndex(place.index) && (!place.after || isRow(place.after))
}

function isHint(hint: unknown): boolean {
  return isPlain(hint) && isList(hint.fields) && hint.fields.every(isList)
}

function isChange(change: Fields): boolean {
  if (!isList(change.path) || !change.path.every(isStep)) return false
  if (change.hints && !(isList(change.hints) && change.hints.every(isHint))) return false
  switch (change.type) {
    case 'set':
    case 'add':
    case 'delete':
      return 'value' in change
    case 'insert':
    case 'remove':
      return 'value' in change && isPlace(change.at)
    case 'move':
      return isPlace(change.from) && isPlace(change.to)
    case 'reorder':
      return isId(change.by) && isList(change.ids) && isList(change.previous)
    default:
      return false
  }
}

export function isChanges(value: unknown): value is readonly Change[] {
  return isList(value) && value.every((change) => isPlain(change) && isChange(change))
}
