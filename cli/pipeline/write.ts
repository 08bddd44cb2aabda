import fs from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { CliError, messageOf } from '../errors.js'
import { diskFiles } from '../files/disk.js'
import { foldersUp } from '../project/installed.js'
import { sameBytes, type Change } from './check.js'

type Undo = { path: string; run: () => void }

const draftOf = (target: string): string =>
  join(dirname(target), `.${basename(target)}.${process.pid}.tmp`)

/** Writes the new content beside its target. A full disk fails here, before any file is touched. */
function stage({ path, target, before, after }: Change, undos: Undo[]): void {
  if (!sameBytes(diskFiles('/').bytes(target), before)) {
    throw new Error('it changed while funlens was running')
  }
  // A rename would replace even a read-only file.
  if (before) fs.accessSync(target, fs.constants.W_OK)
  if (!after) return

  const made = fs.mkdirSync(dirname(target), { recursive: true })
  if (made) undos.push({ path, run: () => fs.rmSync(made, { recursive: true }) })
  undos.push({ path, run: () => fs.rmSync(draftOf(target), { force: true }) })
  fs.writeFileSync(draftOf(target), after, { flag: 'wx' })
  if (before) fs.chmodSync(draftOf(target), fs.statSync(target).mode)
}

function commit({ path, target, before, after }: Change, undos: Undo[]): void {
  if (after) fs.renameSync(draftOf(target), target)
  else fs.rmSync(target)
  undos.push({ path, run: () => (before ? fs.writeFileSync(target, before) : fs.rmSync(target)) })
}

function rollBack(undos: Undo[]): string {
  const stuck = new Set<string>()
  for (const { path, run } of undos.toReversed()) {
    try {
      run()
    } catch {
      stuck.add(path)
    }
  }
  return stuck.size
    ? `These could not be put back: ${[...stuck].join(', ')}.`
    : 'The project is as it was.'
}

/** Makes all of the changes or none. */
export function writeChanges(changes: Change[]): void {
  const undos: Undo[] = []
  // While a listener is there, Ctrl-C cannot end the process between two files.
  const holdInterrupt = (): void => {}
  process.on('SIGINT', holdInterrupt)
  try {
    for (const step of [stage, commit]) {
      for (const change of changes) {
        try {
          step(change, undos)
        } catch (error) {
          const cause = messageOf(error)
          throw new CliError(`Could not write ${change.path}: ${cause}. ${rollBack(undos)}`)
        }
      }
    }
  } finally {
    process.off('SIGINT', holdInterrupt)
  }
}

/** Puts written files back as they were, and removes the folders that this leaves empty. */
export function undoChanges(root: string, changes: Change[]): void {
  const disk = diskFiles('/')
  writeChanges(
    changes.map((one) => ({ ...one, before: disk.bytes(one.target), after: one.before })),
  )
  for (const { target } of changes) {
    for (const folder of foldersUp(dirname(target))) {
      if (folder === root || disk.list(folder).length) break
      if (fs.existsSync(folder)) fs.rmdirSync(folder)
    }
  }
}
