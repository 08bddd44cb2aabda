import { dependsOn } from '../project/manifest.js'
import { managerCommand } from '../project/package-manager.js'
import type { Project } from '../project/project.js'

/** Linters and formatters that funlens does not run, each with the words that make it fix files. */
const TOOLS = { oxlint: ['--fix'], oxfmt: ['--write'], dprint: ['fmt'] }

/** Says which of the project's checks new code has not been through. */
export function uncheckedNotes({ manifest, packageManager }: Project): string[] {
  return Object.entries(TOOLS)
    .filter(([name]) => dependsOn(manifest, name))
    .map(([name, words]) => {
      const command = packageManager.startsWith('yarn')
        ? ['yarn', name, ...words]
        : managerCommand(packageManager, 'execute-local', name, ...words)
      return `${name} has not seen the new code, and may object to it. Run: ${command.join(' ')}`
    })
}
