import { spawn } from 'node:child_process'
import { watch, type FSWatcher } from 'node:fs'
import { constants } from 'node:os'
import { basename, dirname } from 'node:path'
import { CliError, systemCode } from '../../errors.js'

/** An editor's save is often several events. */
const QUIET_MS = 50

/** Calls `schedule` when a folder's JSON files change, or it comes or goes. Gives a stopper. */
function watchFolder(folder: string, schedule: () => void): () => void {
  let watcher: FSWatcher | undefined

  function watchFiles(): void {
    watcher?.close()
    try {
      watcher = watch(folder, (_event, name) => {
        if (!name || /\.json$/i.test(name)) schedule()
      })
      // Windows tells of a removed folder with an error. The parent's watcher sees it come back.
      watcher.on('error', schedule)
    } catch (error) {
      if (systemCode(error) !== 'ENOENT') throw error
    }
  }

  // A watcher stays with the folder that it was given, and a download of translations replaces it.
  const parent = watch(dirname(folder), (event, name) => {
    if (event !== 'rename' || name !== basename(folder)) return
    watchFiles()
    schedule()
  })
  watchFiles()

  return () => {
    parent.close()
    watcher?.close()
  }
}

/** Runs `rebuild` once a burst of calls to `schedule` has ended, and never twice at once. */
export function oneAtATime(
  rebuild: () => Promise<void>,
): Record<'schedule' | 'cancel', () => void> {
  let timer: NodeJS.Timeout | undefined
  let running = Promise.resolve()
  return {
    schedule() {
      clearTimeout(timer)
      timer = setTimeout(() => void (running = running.then(rebuild)), QUIET_MS)
    },
    cancel: () => clearTimeout(timer),
  }
}

/** Calls `rebuild` after the folders' JSON files change. Gives a stopper. */
export function watchFolders(folders: string[], rebuild: () => Promise<void>): () => void {
  const { schedule, cancel } = oneAtATime(rebuild)
  const stoppers = folders.map((folder) => watchFolder(folder, schedule))
  return () => {
    cancel()
    for (const stop of stoppers) stop()
  }
}

/** Ends the CLI with the exit code of the command that it ran. */
class CommandFailed extends CliError {
  override readonly exitCode: number

  constructor(command: string, exitCode: number) {
    super(`${command} exited with code ${exitCode}.`)
    this.exitCode = exitCode
  }
}

/** Runs a command on this terminal until it ends. A request to stop is passed on to it. */
export function runAlongside([command = '', ...args]: string[], cwd?: string): Promise<void> {
  // Windows starts a package's commands only through a shell, which splits at spaces.
  const shell = process.platform === 'win32'
  const words = args.map((word) => (shell && /\s/.test(word) ? `"${word}"` : word))
  const child = spawn(command, words, { cwd, shell, stdio: 'inherit' })

  let stopping = false
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => {
      stopping = true
      child.kill(signal)
    })
  }
  return new Promise((resolve, reject) => {
    child.on('error', ({ message }) => reject(new CliError(`Could not run ${command}: ${message}`)))
    child.on('exit', (code, signal) => {
      if (code === 0 || stopping) resolve()
      else reject(new CommandFailed(command, code ?? 128 + constants.signals[signal!]))
    })
  })
}
