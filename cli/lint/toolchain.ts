import { CliError, messageOf } from '../errors.js'
import { diskFiles } from '../files/disk.js'
import { readManifest } from '../project/manifest.js'
import type { Project } from '../project/project.js'
import { openBiome } from './biome.js'
import { openEslint } from './eslint.js'
import { openDprint, openOxfmt, openPrettier } from './formatters.js'
import type { Draft, Fixer, Linter } from './linter.js'
import { openOxlint } from './oxlint.js'

function scriptsOf({ root, manifest, workspace }: Project): string {
  const outer = workspace ? readManifest(diskFiles(root), `${workspace}/package.json`) : undefined
  return [manifest, outer].flatMap((one) => Object.values(one?.scripts ?? {})).join('\n')
}

function openTools(project: Project, scripts: string): Fixer[] {
  const { root } = project
  return project.linters.flatMap((config) => {
    const { kind } = config
    if (kind === 'eslint' || kind === 'eslintrc') return openEslint(root, config, scripts) ?? []
    if (kind === 'oxlint') return openOxlint(root, scripts) ?? []
    return { biome: openBiome, oxfmt: openOxfmt, dprint: openDprint }[kind](root) ?? []
  })
}

/** The project's installed linters and formatters, for the length of one command. */
export class Toolchain {
  /** One for each tool that failed, and that has been left out since. */
  readonly notes: string[] = []
  /** A script has the lint fail on warnings too. */
  readonly warningsFail: boolean

  readonly #tools: Fixer[]
  readonly #prettier: Fixer
  readonly #failed = new Set<Fixer>()
  /** The text that a tool last gave for a path, which it need not see again. */
  readonly #fixed = new Map<string, string>()

  constructor(project: Project) {
    const scripts = scriptsOf(project)
    this.warningsFail = /--max-warnings[= ]\d|--error-on-warnings|--deny-warnings/.test(scripts)
    this.#tools = openTools(project, scripts)
    this.#prettier = openPrettier(project)
  }

  get linters(): Linter[] {
    return this.#tools.filter((tool): tool is Linter => 'check' in tool)
  }

  namesFor(drafts: Draft[]): string[] {
    return this.#tools
      .filter(({ pattern }) => drafts.some(({ path }) => pattern.test(path)))
      .map(({ name }) => name)
  }

  /** Runs a step of one tool on the drafts that it reads. A tool that fails gives undefined. */
  async attempt<T>(
    tool: Fixer,
    drafts: Draft[],
    step: (own: Draft[]) => Promise<T> | undefined,
  ): Promise<T | undefined> {
    const own = drafts.filter(({ path }) => tool.pattern.test(path))
    if (!own.length || this.#failed.has(tool)) return undefined
    try {
      return await step(own)
    } catch (error) {
      if (error instanceof CliError) throw error
      const [cause] = messageOf(error).trim().split('\n')
      this.#failed.add(tool)
      this.notes.push(`${tool.name} did not check the new code, so run it yourself. ${cause}`)
      return undefined
    }
  }

  /** Sets each draft's text to the fixed one. One tool's fix may call for another's, so all go twice. */
  async fix(drafts: Draft[]): Promise<void> {
    for (const tool of [...this.#tools, this.#prettier, ...this.#tools]) {
      const keyOf = ({ path }: Draft): string => `${tool.name} ${path}`
      const unseen = drafts.filter((draft) => this.#fixed.get(keyOf(draft)) !== draft.text)
      await this.attempt(tool, unseen, async (own) => {
        const texts = await tool.fix(own)
        for (const [at, draft] of own.entries()) {
          draft.text = texts[at] ?? draft.text
          this.#fixed.set(keyOf(draft), draft.text)
        }
      })
    }
  }

  close(): void {
    for (const tool of this.#tools) tool.close?.()
  }
}
