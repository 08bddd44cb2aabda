import { declaredName } from '../code/bindings.js'
import { stringLiteral } from '../code/literals.js'
import { hookName } from '../code/names.js'
import { renderTemplate } from '../code/render-template.js'
import { CliError, UsageError } from '../errors.js'
import type { WriteFlags } from '../pipeline/flags.js'
import { runPipeline } from '../pipeline/run.js'
import type { Plan } from '../project/plan.js'
import { newModulePath, relativeImport } from '../project/source-paths.js'
import { findStore, type Store } from '../stores/find-store.js'
import { withProgress } from '../terminal/progress.js'

export interface HookFlags extends WriteFlags {
  store?: string
  path?: string
}

/** `items[0].title`, as code spells it, is `items.0.title`. */
const dotted = (path: string): string => path.trim().replace(/\[(\d+)\]/g, '.$1')

async function checkAgainstType(plan: Plan, store: Store, path: string): Promise<void> {
  const isChecked = await withProgress(`Checking ${path} against the store's type`, async () =>
    (await import('../stores/check-path.js')).checkPath(store, path),
  )
  if (!isChecked)
    plan.notes.push(`The type of ${store.variable} does not tell whether it has ${path}.`)
}

function assertExported({ source, variable }: Store): void {
  const isExported = source.file.program.body.some(
    (node) =>
      node.type === 'ExportNamedDeclaration' &&
      (node.specifiers.some(({ exported }) => 'name' in exported && exported.name === variable) ||
        (node.declaration?.type === 'VariableDeclaration' &&
          node.declaration.declarations.some((one) => declaredName(one) === variable))),
  )
  if (!isExported)
    throw new CliError(`${source.path} must export ${variable} by that name, for a hook to use it.`)
}

export function addHook(given: string | undefined, flags: HookFlags): Promise<void> {
  return runPipeline(flags, async (plan, ask) => {
    const { project } = plan
    if (!project.react) throw new CliError('A hook needs React, which package.json does not list.')
    const name = hookName(
      given ??
        (await ask.text({
          message: 'What is the hook called?',
          flag: '<useName>',
          check: hookName,
        })),
    )
    if (name === 'useStore' || name === 'useValue') {
      throw new UsageError(`"${name}" cannot name a hook, because it is one of funlens's own.`)
    }
    const store = await findStore(plan, ask, flags.store, '--store <store>')
    assertExported(store)
    const question = {
      message: 'Which part, like user.name? (Enter for all)',
      flag: '--path <path>',
      fallback: '',
    }
    const part = dotted(flags.path ?? (flags.store === undefined ? await ask.text(question) : ''))
    if (part) await checkAgainstType(plan, store, part)

    const path = newModulePath(project, `${project.config.hooks}/${name}.ts`)
    const values = {
      useName: name,
      store: store.variable,
      storeFile: stringLiteral(relativeImport(path, store.source.path)),
      path: stringLiteral(part),
    }
    plan.create(path, renderTemplate(plan, part ? 'path-hook.ts' : 'hook.ts', path, values))
    plan.nextSteps.push(`In a component, write const { value, state, actions } = ${name}()`)
  })
}
