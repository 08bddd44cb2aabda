import { writeMember } from '../commits/apply-changes.js'
import { createdAs } from '../commits/created.js'
import { ListEditors } from '../commits/list-editor.js'
import { isMergeable, mergeValues } from '../commits/merge-values.js'
import { sameData } from '../compare/same-data.js'
import type { PathNode } from '../tree/path-node.js'
import { ABSENT } from '../values/container.js'
import type { Claim, OptimisticWrite } from './claims.js'
import { placesTo, type Content, type Place } from './places.js'
import { assign } from './revocable.js'

type Of<Type> = Claim & { type: Type }

/** True while claims are being settled, which keeps the outline in step by itself. */
export let isTakingBack = false

/**
 * Settles what it can of the claims of the reverted among `writes`. A claim has to wait while a
 * later write lies over its place: that one may be reverted or undone yet.
 */
export function takeBack(writes: Iterable<OptimisticWrite>): void {
  let waiting = [...writes]
    .flatMap(({ revertedAt, claims }) => (revertedAt ? claims : []))
    .filter(({ isSettled }) => !isSettled)
    .sort((a, b) => b.serial - a.serial)
  const lists = new ListEditors()
  isTakingBack = true
  try {
    for (let count = Infinity; waiting.length < count;) {
      count = waiting.length
      waiting = waiting.filter((claim) => {
        assign(claim, 'isSettled', settle(claim, lists))
        return !claim.isSettled
      })
    }
    lists.saveBelow()
  } finally {
    isTakingBack = false
  }
}

function settle(claim: Claim, lists: ListEditors): boolean {
  if (claim.type === 'value') return restoreValue(claim, lists)
  return claim.type === 'insert' ? takeOut(claim, lists) : putBack(claim, lists)
}

/** The handle on the last of `places`, which lead down from a root. */
function handleAt(places: readonly Place[], lists: ListEditors): PathNode {
  let node = places[0]!.store!
  for (const { marker, member } of places.slice(1)) {
    if (marker) lists.of(node).save()
    node = node.child(marker ? marker.list.positionOf(marker) : member!.key)
  }
  return node
}

function restoreValue(claim: Of<'value'>, lists: ListEditors): boolean {
  const { place, before, after, previous, value } = claim
  const isOnTop = place.content === after
  const places =
    isOnTop || (value instanceof Set && !claim.isMerged) ? placesTo(place.content) : undefined
  if (!places) return false
  const node = handleAt(places, lists)
  lists.save(node)
  const present = node.raw()
  const empty = createdAs(previous, value)
  // A record's entry is a row: edits inside it do not save it from being taken back.
  const isEntry = value === ABSENT || (previous === ABSENT && !empty)
  if (isOnTop && (isEntry || sameData(value, present))) {
    if (place.member) writeMember(node.parent!, node.key, previous)
    else node.replace(previous)
  } else {
    if (!(value instanceof Set) || !isMergeable(value, empty ?? previous, present)) return false
    node.modify((set) => mergeValues(value, set, empty ?? previous))
    assign(claim, 'isMerged', true)
  }
  if (isOnTop) assign(place, 'content', before)
  return isOnTop
}

function takeOut({ place, relocation, source }: Of<'insert'>, lists: ListEditors): boolean {
  if (relocation && place.relocation !== relocation) return false
  const from = place.container
  const places = placesTo(from)
  // A moved item stays where it is if there is nowhere to go back to.
  if (!places || (source && placesTo(source)?.includes(place) !== false)) return false
  const node = handleAt(places, lists)
  lists.saveBelow(node)
  const position = from!.positionOf(place.marker!)
  from!.remove(position)
  assign(place, 'marker', undefined)
  assign(place, 'removal', { value: lists.of(node).remove(position), from: from!, commit: -1 })
  // A new item is refused for good, so no revert of a later move may bring it back.
  assign(place, 'relocation', relocation?.before)
  return true
}

function putBack({ place, relocation, from }: Of<'remove'>, lists: ListEditors): boolean {
  const list = from.list as Content
  const places = place.relocation === relocation && !place.marker ? placesTo(list) : undefined
  if (!places) return false
  const node = handleAt(places, lists)
  lists.saveBelow(node)
  lists.of(node).insert(list.fill(from, place), place.removal!.value)
  assign(place, 'marker', from)
  assign(place, 'relocation', relocation.before)
  return true
}
