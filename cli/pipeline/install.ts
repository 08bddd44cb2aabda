import { CliError } from '../errors.js'
import type { Project } from '../project/project.js'
import { withProgress } from '../terminal/progress.js'
import { runQuietly } from './subprocess.js'

export function installCommand({ packageManager, workspace }: Project): string[] {
  const [name = 'npm'] = packageManager.split(/[@-]/)
  // Where CI is set, pnpm and Yarn refuse to update a lockfile unless they are told to.
  if (process.env.CI && name === 'pnpm') return [name, 'install', '--no-frozen-lockfile']
  if (process.env.CI && packageManager === 'yarn@berry') return [name, 'install', '--no-immutable']
  // Yarn 1 finds a workspace's tarballs only from its root.
  if (packageManager === 'yarn' && workspace) return [name, '--cwd', workspace, 'install']
  return [name, 'install']
}

export async function install(project: Project): Promise<void> {
  const command = installCommand(project)
  const line = command.join(' ')
  const { succeeded, tail } = await withProgress(`Running ${line}`, () =>
    runQuietly(command, project.root),
  )
  if (succeeded) return
  throw new CliError(
    `The files are written, but the packages are not installed. To finish, run "${line}" in ${project.root}.\n${tail.replace(/^/gm, '  ')}`,
  )
}
