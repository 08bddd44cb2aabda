import type { OnConflict } from '../../addon-kit/stored-parts.js'
import { chooseBase, type Meeting } from './choose-base.js'
import type { EditLog } from './edit-log.js'
import type { Snapshot } from './messages.js'
import { compareRanks, inOrder } from './timelines.js'

export function meetingOf(
  log: EditLog,
  theirs: Snapshot,
  mask: Meeting['mask'],
  onConflict?: OnConflict,
): Meeting {
  const ours = log.snapshot()
  const edits = inOrder(ours.edits, theirs.edits).map((edit) => log.effectOf(edit))
  return { ours, theirs, edits, log: log.name, mask, onConflict }
}

/** Takes in what another tab knows, and its base too if that wins. True if others must hear the result. */
export function meet(
  log: EditLog,
  theirs: Snapshot,
  mask: Meeting['mask'],
  onConflict?: OnConflict,
): boolean {
  log.learn(theirs)
  const meeting = meetingOf(log, theirs, mask, onConflict)
  const { ours } = meeting
  const chosen = chooseBase(meeting)
  const order = compareRanks(theirs.rank, ours.rank)
  if (chosen !== ours) log.rebase(chosen, inOrder(ours.edits, theirs.edits))
  else for (const edit of theirs.edits) log.add(edit)
  log.hasEditBehindBase = false
  // A tab that was frozen answers before it has read what was sent since, so a base may lose here
  // that will win there. Shown the one that was chosen, that tab answers again.
  return chosen === theirs ? order > 0 : chosen !== ours || order !== 0
}
