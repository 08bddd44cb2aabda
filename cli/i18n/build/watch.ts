import { spawn } from 'node:child_process'
import { watch } from 'node:fs'
import { constants } from 'node:os'
import { CliError } from '../../errors.js'

/** An editor's save is often several events. */
const QUIET_MS = 50

/** Calls `rebuild` after the folder's JSON files change, never twice at once. Gives a stopper. */
export function watchFolder(folder: string, rebuild: () => Promise<void>): () => void {
  let timer: NodeJS.Timeout | undefined
  let running = Promise.resolve()
  const watcher = watch(folder, (_event, name) => {
    if (name && !/\.json$/i.test(name)) return
    clearTimeout(timer)
    timer = setTimeout(() => void (running = running.then(rebuild)), QUIET_MS)
  })
  return () => {
    clearTimeout(timer)
    watcher.close()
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
