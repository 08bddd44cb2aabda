import { spawn } from 'node:child_process'

export interface Outcome {
  succeeded: boolean
  /** The last lines that it printed, which is where the cause of a failure is. */
  tail: string
}

/** Runs a command out of sight. Its words must be our own, since Windows needs a shell for them. */
export function runQuietly([command = '', ...args]: string[], cwd: string): Promise<Outcome> {
  return new Promise((resolve) => {
    let output = ''
    const shell = process.platform === 'win32'
    const child = spawn(command, args, { cwd, shell, stdio: ['ignore', 'pipe', 'pipe'] })
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (chunk: string) => (output += chunk))
    }
    child.on('error', () => resolve({ succeeded: false, tail: `${command} could not be started.` }))
    child.on('close', (code) =>
      resolve({ succeeded: code === 0, tail: output.trim().split('\n').slice(-12).join('\n') }),
    )
  })
}
