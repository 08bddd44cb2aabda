import { CliError } from '../../../errors.js'
import type { Plan } from '../../../project/plan.js'
import { dependsOn } from '../../../project/manifest.js'
import { forEachSource } from '../../rewrite/each-source.js'
import { isTestOrStory } from '../../rewrite/find-sources.js'
import type { Resolver } from '../../rewrite/resolve-import.js'
import { SyntaxTree } from '../../rewrite/syntax-tree.js'
import { importsOf } from '../syntax.js'
import { surveyHanded, type Need } from './handed.js'
import { LoadTime } from './load-time.js'
import { findOddTag } from './odd-tag.js'
import { lostFormats, readResources, tagsIn, type ResourceFile } from './resource-files.js'
import { readOptions, settle, type Options, type Settings } from './settings.js'
import { initCallsOf, instanceExportsOf } from './setup.js'

/** What the whole project says, which no single file can be rewritten without. */
export interface Survey {
  settings: Settings
  /** The files that call `init`, other than tests. */
  setups: string[]
  /** By file, the names under which it exports an i18next instance. */
  instanceExports: Map<string, string[]>
  /** A tag that the app spells one way and the catalogue another, such as `pt_br`. */
  oddTag: string | undefined
  resources: ResourceFile[]
  lostFormats: Map<string, string>
  needs: Need[]
  /** How many calls there are of a `t` that was handed on. */
  handedCalls: number
  loadTime: LoadTime
}

const MENTION = /i18n|\bt[(?<]/i
const OTHER_DEFAULT = /<I18nextProvider[^>]*\bdefaultNS=|\.setDefaultNamespace\(/

interface Init {
  place: string
  options: Options
}

function settingsOf(plan: Plan, inits: Init[], given: Options | undefined): Settings {
  const { manifest } = plan.project
  const usual: Options = new Map([['icu', dependsOn(manifest, 'i18next-icu')]])
  if (dependsOn(manifest, 'next-i18next')) {
    usual.set('ns', 'common').set('interpolation.escapeValue', false)
  }
  if (!inits.length && !given) {
    throw new CliError(
      `No file of the project calls i18next's init, so its options cannot be read. Give those that the app sets, as in --options '{"defaultNS":"common"}', or '{}' if it sets none. Nothing was written.`,
    )
  }
  const all = (inits.length ? inits : [{ place: '', options: usual }]).map(({ place, options }) =>
    settle(new Map([...usual, ...options]), given, place),
  )
  const other = all.findIndex((one) => JSON.stringify(one) !== JSON.stringify(all[0]))
  if (other < 0) return all[0]!
  if (given) return settle(usual, given, '')
  throw new CliError(
    `${inits[0]!.place} and ${inits[other]!.place} give i18next different options. Migrate the folder of each on its own, and name its options with --options. Nothing was written.`,
  )
}

/** Reads every file, also those outside `chosen`, as they may be handed a `t` from one inside. */
export function surveyProject(
  plan: Plan,
  { all, chosen, resolve }: { all: string[]; chosen: ReadonlySet<string>; resolve: Resolver },
  given: Options | undefined,
): Survey {
  const resources = readResources(plan)
  const inPaths = resources.flatMap(({ path }) => tagsIn(path))
  const inSetup: string[] = []
  const lost = lostFormats(resources)
  const inits: Init[] = []
  const setups: string[] = []
  const instanceExports = new Map<string, string[]>()
  const needs: Need[] = []
  const loadTime = new LoadTime(resolve)
  let handedCalls = 0

  forEachSource(plan, all, { label: 'Reading' }, (source) => {
    const { path, text } = source
    const tree = new SyntaxTree(source.file)
    if (!isTestOrStory(path)) loadTime.add(source, tree)
    if (!MENTION.test(text)) return
    if (!given && !isTestOrStory(path) && OTHER_DEFAULT.test(text)) {
      throw new CliError(
        `${path} sets a default namespace apart from i18next's init. Name the one that holds for these files, as in --options '{"defaultNS":"common"}'. Nothing was written.`,
      )
    }
    const handed = surveyHanded(source, tree, lost)
    handedCalls += handed.calls
    needs.push(...handed.needs)
    const type = importsOf(source).find(({ name }) => name === 'TFunction')
    if (type && !chosen.has(path)) {
      const what = 'typed as TFunction, in a file that this run leaves out'
      needs.push({ path, line: type.local.loc!.start.line, of: 't', what, isWrapped: false })
    }
    instanceExports.set(path, instanceExportsOf(source, tree))

    const calls = isTestOrStory(path) ? [] : initCallsOf(source, tree)
    for (const { instance, options } of calls) {
      inits.push({
        place: `${path}:${instance.loc!.start.line}`,
        options: readOptions(tree, options),
      })
    }
    if (!calls.length) return
    setups.push(path)
    inSetup.push(...tagsIn(text.match(/(['"`])[\w-]+\1/g)?.join(' ') ?? ''))
  })

  const settings = settingsOf(plan, inits, given)
  const oddTag = findOddTag(plan, all, { inSetup, inPaths, areLowered: settings.lowersTags })
  const holds = { escaping: settings.escapesValues, spelling: oddTag !== undefined }
  return {
    settings,
    setups,
    instanceExports,
    oddTag,
    resources,
    lostFormats: lost,
    needs: needs.filter(({ only }) => !only || holds[only]),
    handedCalls,
    loadTime,
  }
}
