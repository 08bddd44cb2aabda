import { spawn, type ChildProcess } from 'node:child_process'
import { delimiter } from 'node:path'
import { fileURLToPath } from 'node:url'

export const checkout = fileURLToPath(new URL('../../..', import.meta.url))

/** A user's shell: nothing of the test runner's, and none of the checkout's own tools. */
function userEnvironment(): NodeJS.ProcessEnv {
  const ours =
    /^(NODE_ENV|VITEST.*|TEST|INIT_CWD|npm_(package|lifecycle).*|npm_config_(local_prefix|user_agent))$/
  const kept = Object.entries(process.env).filter(([name]) => !ours.test(name))
  const path = (process.env.PATH ?? '').split(delimiter).filter((dir) => !dir.startsWith(checkout))
  return {
    ...Object.fromEntries(kept),
    PATH: path.join(delimiter),
    NO_COLOR: '1',
    NEXT_TELEMETRY_DISABLED: '1',
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
    npm_config_fund: 'false',
  }
}

export interface Started {
  child: ChildProcess
  /** All that it has printed so far, on either stream. */
  output: () => string
  exited: Promise<number | null>
}

export interface ShellOptions {
  cwd: string
  env?: NodeJS.ProcessEnv
  /** Gives it a process group of its own, so that its children can be stopped with it. */
  detached?: boolean
}

export function start([command, ...args]: string[], { cwd, env, detached }: ShellOptions): Started {
  let output = ''
  const child = spawn(command, args, {
    cwd,
    detached,
    env: { ...userEnvironment(), ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (chunk) => (output += chunk))
  }
  const exited = new Promise<number | null>((resolve, reject) => {
    child.on('error', reject).on('close', resolve)
  })
  return { child, output: () => output, exited }
}

/** Runs a command that may fail. */
export async function attempt(command: string[], options: ShellOptions) {
  const { exited, output } = start(command, options)
  return { code: await exited, output: output() }
}

/** Runs a command that must succeed, and gives what it printed. */
export async function run(command: string[], options: ShellOptions): Promise<string> {
  const { code, output } = await attempt(command, options)
  if (code !== 0) throw new Error(`"${command.join(' ')}" exited with ${code}:\n${output}`)
  return output
}
