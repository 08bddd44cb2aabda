import { existsSync, readdirSync, symlinkSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { beforeAll, describe, expect, inject, it } from 'vitest'
import { appAt, scratchFolder } from './support/app.js'
import { checkout, run } from './support/shell.js'

const tools = join(checkout, 'test/e2e/node_modules')

/** Bun's install script moves the binary out of the package for this platform, if it is run. */
function bunBinary(): string {
  const unmoved = readdirSync(join(tools, '@oven')).map((name) => `@oven/${name}/bin/bun`)
  return [...unmoved, 'bun/bin/bun.exe'].find((path) => existsSync(join(tools, path)))
}

const managers = [
  { name: 'pnpm', command: 'pnpm', binary: 'pnpm/bin/pnpm.cjs', lockfile: 'pnpm-lock.yaml' },
  { name: 'Yarn 1', command: 'yarn', binary: 'yarn/bin/yarn.js', lockfile: 'yarn.lock' },
  {
    name: "Yarn 4 with Plug'n'Play",
    command: 'yarn',
    binary: 'yarn-berry/bin/yarn.js',
    lockfile: '.pnp.cjs',
    packageManager: 'yarn@4.18.1',
  },
  { name: 'Bun', command: 'bun', binary: bunBinary(), lockfile: 'bun.lock' },
]

/** Funlens as `npx` would run it: from outside the project, which does not depend on it yet. */
let outside: string
let registry: string

beforeAll(async () => {
  const tool = appAt(scratchFolder())
  tool.write({ 'package.json': '{}' })
  await tool.run('npm', 'install', inject('tarball'))
  outside = join(tool.root, 'node_modules/.bin/funlens')
  registry = (await tool.run('npm', 'config', 'get', 'registry')).trim()
})

describe.each(managers)('a workspace of $name', ({ command, binary, lockfile, packageManager }) => {
  let workspace: ReturnType<typeof appAt>
  let shell: (folder: string, line: string) => Promise<string>
  let printed: string

  beforeAll(async () => {
    const bin = scratchFolder()
    symlinkSync(join(tools, binary), join(bin, command))
    workspace = appAt(scratchFolder())
    const env = {
      // Here pnpm and Yarn 4 refuse to update a lockfile unless they are told to.
      CI: 'true',
      YARN_ENABLE_TELEMETRY: 'false',
      [packageManager ? 'YARN_NPM_REGISTRY_SERVER' : 'YARN_REGISTRY']: registry,
    }
    shell = (folder, line) =>
      run(['sh', '-c', `PATH="${bin}${delimiter}$PATH"; ${line}`], {
        cwd: join(workspace.root, folder),
        env,
      })

    const manifest = (name: string, fields: object) =>
      JSON.stringify({ name, version: '1.0.0', private: true, type: 'module', ...fields })
    const shared = command === 'yarn' && !packageManager ? '1.0.0' : 'workspace:*'
    workspace.write({
      'package.json': manifest('root', { workspaces: ['apps/*', 'packages/*'], packageManager }),
      ...(command === 'pnpm' && { 'pnpm-workspace.yaml': 'packages: [apps/*, packages/*]\n' }),
      'packages/shared/package.json': manifest('shared', {}),
      'packages/shared/index.js': "export { funState } from 'funlens'\n",
      'apps/web/package.json': manifest('web', {
        dependencies: { shared, react: '^19.0.0' },
        devDependencies: { '@tsconfig/node20': '^20.1.0' },
      }),
      'apps/web/tsconfig.json': '{ "extends": "@tsconfig/node20/tsconfig.json" }',
      'apps/web/copies.js': `import { funState } from 'funlens'
        import * as shared from 'shared/index.js'
        console.log('copies:', new Set([funState, shared.funState]).size)`,
    })
    await shell('.', `YARN_ENABLE_IMMUTABLE_INSTALLS=false ${command} install`)
    await shell('packages/shared', `${outside} add store cart`)
    printed = await shell('apps/web', `${outside} init`)
  })

  it('is installed by that manager alone', () => {
    expect(printed).toMatch(new RegExp(`Running ${command} .*install( --no-[a-z-]+)?…`))
    expect(workspace.read(lockfile)).toContain('.funlens/funlens-')
    expect(existsSync(join(workspace.root, 'package-lock.json'))).toBe(false)
  })

  it('has one copy of funlens', async () => {
    const node = packageManager ? 'yarn node' : 'node'
    expect(await shell('apps/web', `${node} copies.js`)).toContain('copies: 1')
  })

  it('runs each printed command as it is pasted, flags and all', async () => {
    const [addStore, addTranslation] = printed.match(/(?<=^ {2}).*funlens add .*/gm)
    expect(await shell('apps/web', `${addStore} --persist --dry-run`)).toContain('persist(')
    expect(existsSync(join(workspace.root, 'apps/web/stores'))).toBe(false)

    const [addField] = (await shell('apps/web', addStore)).match(/(?<=^ {2}).*funlens add .*/m)
    await shell('apps/web', `${addField} && ${addTranslation}`)
    expect(workspace.read('apps/web/stores/todos.ts')).toContain('title: string')
    expect(workspace.read('apps/web/i18n/locales/en.json')).toContain('Hello, {name}')
  })
})
