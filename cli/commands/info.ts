import { ownPackage } from '../own-package.js'
import type { ProjectFlags } from '../pipeline/flags.js'
import { openProject, startPlan } from '../pipeline/run.js'
import { configFile } from '../project/config.js'
import { frameworkNames } from '../project/framework.js'
import type { CodeStyle } from '../project/project.js'
import { importSpecifier, sourcePath } from '../project/source-paths.js'
import { colors, print } from '../terminal/output.js'

function describeStyle({ quote, semicolons, indent, lineEnd }: CodeStyle): string {
  return [
    quote === "'" ? 'single quotes' : 'double quotes',
    semicolons ? 'semicolons' : 'no semicolons',
    indent === '\t' ? 'tabs' : `${indent.length} spaces`,
    lineEnd.replace('\r', 'CR').replace('\n', 'LF'),
  ].join(', ')
}

export async function info(flags: ProjectFlags): Promise<void> {
  const project = await openProject(flags)
  const { config, tsconfig, serverRendered } = project
  const files = startPlan(project)
  const store = sourcePath(project, `${config.stores}/todos.ts`)
  const templates = files.list(config.templates)

  const rows = {
    funlens: ownPackage().manifest.version,
    Project: project.root,
    Framework: frameworkNames[project.framework] + (serverRendered ? ', rendered on a server' : ''),
    Language:
      (project.typescript ? 'TypeScript' : 'JavaScript') + (tsconfig ? ` (${tsconfig})` : ''),
    'Package manager': project.packageManager,
    'Code style': describeStyle(project.style) + (project.prettier ? ', then Prettier' : ''),
    Lint: project.linters.map(({ path }) => path).join(', '),
    'Workspace root': project.workspace,
    'Imports look like': importSpecifier(project, `${config.hooks}/useTodos.ts`, store),
    'Root component': project.rootComponents.join(', '),
    Config: files.exists(configFile) ? configFile : 'none yet, so these are the defaults',
    Stores: config.stores,
    Hooks: config.hooks,
    Events: config.events,
    Translations: config.i18n,
    Providers: serverRendered ? config.providers : '',
    'Own templates': templates.map((name) => `${config.templates}/${name}`).join(', '),
  }
  for (const [label, value] of Object.entries(rows)) {
    if (value) print(`${colors.dim(label.padEnd(18))} ${value}`)
  }
}
