import { statSync } from 'node:fs'
import { basename, posix, resolve } from 'node:path'
import { builtInTemplates } from '../code/render-template.js'
import { CliError, UsageError } from '../errors.js'
import { diskFiles, type Files } from '../files/disk.js'
import { setJson } from '../files/json.js'
import { planI18n } from '../i18n/scaffold.js'
import type { WriteFlags } from '../pipeline/flags.js'
import { applyPlan, startPlan } from '../pipeline/run.js'
import { templateStyle } from '../project/code-style.js'
import { configFile, readConfig } from '../project/config.js'
import { launchingManager, managerCommand } from '../project/package-manager.js'
import type { Plan } from '../project/plan.js'
import type { Project } from '../project/project.js'
import { planSetup } from '../setup/plan-setup.js'
import { createAsk } from '../terminal/ask.js'

/** What detection will find in the app, once it is there. */
function newProject(root: string): Project {
  const basis = { sourceFolder: 'src', typescript: true, moduleSuffix: false }
  return {
    ...basis,
    root,
    manifest: {},
    framework: 'vite',
    react: true,
    native: false,
    serverRendered: false,
    rootComponents: [],
    tsconfig: 'tsconfig.json',
    compilerOptions: {},
    style: templateStyle,
    kebabCase: { modules: false, components: false },
    imports: { extension: 'source', aliases: [] },
    prettier: undefined,
    linters: [],
    workspace: undefined,
    packageManager: launchingManager(),
    config: readConfig(diskFiles(root), basis),
  }
}

function checkFolder(root: string, dir: string): void {
  if (statSync(root, { throwIfNoEntry: false })?.isFile()) {
    throw new CliError(`${dir} is a file. Name a folder that is new or empty.`)
  }
  const names = diskFiles(root).list('.')
  if (names.includes(configFile) || names.every((name) => name.startsWith('.'))) return
  throw new CliError(
    `${dir} is not empty. Name a new folder, run "funlens init" in an existing project, or pass --overwrite to write into it.`,
  )
}

/** Copies templates/app. A leading `_` stands for a dot, since npm leaves out a `.gitignore`. */
function copyApp(plan: Plan, templates: Files, folder = '.'): void {
  for (const name of templates.list(posix.join('app', folder))) {
    const source = posix.join('app', folder, name)
    const bytes = templates.list(source).length ? undefined : templates.bytes(source)
    if (bytes) plan.create(posix.join(folder, name.replace(/^_/, '.')), bytes)
    else copyApp(plan, templates, posix.join(folder, name))
  }
}

function packageName(root: string): string {
  const words = basename(root)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z\d]+/g)
  const name = words?.join('-') ?? 'app'
  // npm refuses to install a package into one of the same name.
  return name === 'funlens' ? 'funlens-app' : name
}

export async function create(given: string | undefined, flags: WriteFlags): Promise<void> {
  const check = (dir: string): string => {
    if (!dir.trim()) throw new UsageError('The app needs a folder, such as my-app.')
    const root = resolve(flags.cwd ?? '.', dir)
    if (!flags.overwrite) checkFolder(root, dir)
    return root
  }
  const question = { message: 'Which folder should the app go in?', flag: '<dir>', check }
  const root = check(given ?? (await createAsk(flags).text(question)))
  const plan = startPlan(newProject(root))
  const { config, packageManager } = plan.project

  copyApp(plan, builtInTemplates())
  plan.edit('package.json', (text) => setJson(text, ['name'], packageName(root)))
  planI18n(plan, { locales: [config.sourceLocale] })
  await planSetup(plan, { sourceLocale: config.sourceLocale })
  plan.nextCommands.push(managerCommand(packageManager, 'run', 'dev').join(' '))
  await applyPlan(plan, flags)
}
