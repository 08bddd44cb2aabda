import type { Agent, Command } from 'package-manager-detector'
import { resolveCommand } from 'package-manager-detector/commands'
import { detect, getUserAgent } from 'package-manager-detector/detect'

/** The manager that launched funlens, which is the best guess where there is no lockfile. */
export function launchingManager(): Agent {
  return getUserAgent() ?? 'npm'
}

export async function detectPackageManager(root: string): Promise<Agent> {
  return (await detect({ cwd: root }))?.agent ?? launchingManager()
}

/** The words of a command for this manager: `['pnpm', 'run', 'dev']`. */
export function managerCommand(agent: Agent, command: Command, ...args: string[]): string[] {
  const resolved = resolveCommand(agent, command, args)
  if (!resolved) throw new Error(`${agent} has no "${command}" command.`)
  return [resolved.command, ...resolved.args]
}

/** A funlens command as the user would type it in this project. */
export function funlensCommand(agent: Agent, line: string): string {
  // Yarn 1's `exec` takes the flags for its own.
  if (agent.startsWith('yarn')) return `yarn funlens ${line}`
  return `${managerCommand(agent, 'execute-local', 'funlens').join(' ')} ${line}`
}
