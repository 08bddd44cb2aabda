import { spawn } from 'node:child_process'
import { stripVTControlCharacters } from 'node:util'
import { expect, onTestFinished } from 'vitest'

export const keys = {
  enter: '\r',
  down: '\x1b[B',
  space: ' ',
  escape: '\x1b',
  ctrlC: '\x03',
  ctrlD: '\x04',
}

const quoted = (word: string) => `'${word.replaceAll("'", `'\\''`)}'`

/** Runs a command on a real pseudo-terminal, which util-linux's `script` provides. */
export function openTerminal(command: string[], cwd: string, env: NodeJS.ProcessEnv = {}) {
  const line = `stty columns 200 rows 50; exec ${command.map(quoted).join(' ')}`
  const child = spawn('script', ['--quiet', '--return', '--command', line, '/dev/null'], {
    cwd,
    env: { PATH: process.env.PATH, TERM: 'xterm', ...env },
  })
  onTestFinished(() => void child.kill())
  let raw = ''
  let read = 0
  child.stdout.setEncoding('utf8').on('data', (chunk) => (raw += chunk))
  return {
    exited: new Promise<number | null>((resolve) => child.on('close', resolve)),
    /** All that was printed, with its escape codes. */
    raw: () => raw,
    text: () => stripVTControlCharacters(raw),
    /** Waits until `prompt` is printed after the last answer, and types. */
    async answer(prompt: string, typed: string) {
      await expect.poll(() => stripVTControlCharacters(raw.slice(read))).toContain(prompt)
      read = raw.length
      child.stdin.write(typed)
    },
  }
}
