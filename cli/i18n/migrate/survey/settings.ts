import type { Node } from '@babel/types'
import { CliError, messageOf, UsageError } from '../../../errors.js'
import { isRecord } from '../../../files/json.js'
import type { SyntaxTree } from '../../rewrite/syntax-tree.js'
import { constantOf, membersOf, stringOf } from '../syntax.js'

/** The options of i18next that decide what a call means. */
export interface Settings {
  defaultNS: string[]
  fallbackNS: string[]
  nsSeparator: string | false
  keySeparator: string | false
  contextSeparator: string
  escapesValues: boolean
  /** Placeholders are not written as `{{name}}`, so a default text cannot be converted. */
  hasOwnSyntax: boolean
  /** The tags that `<Trans>` makes with no component. */
  basicTags: string[]
  /** The one language that every other falls back to, if that is written out. */
  fallbackLng: string | undefined
  lowersTags: boolean
  /** The name of an option that funlens has nothing for, by what that keeps from being rewritten. */
  obstacles: { calls?: string; counts?: string; lookups?: string; trans?: string }
}

/** Stands for a value that only running the code would tell. */
const COMPUTED = Symbol('computed')

/** Options by their dotted names, such as `interpolation.escapeValue`. */
export type Options = Map<string, unknown>

const GROUPS = ['interpolation', 'react']
const NEEDED = ['defaultNS', 'fallbackNS', 'nsSeparator', 'keySeparator', 'contextSeparator']

function valueOf(tree: SyntaxTree, given: Node | null): unknown {
  const node = given && constantOf(tree, given)
  if (node?.type === 'BooleanLiteral') return node.value
  if (node?.type !== 'ArrayExpression') return stringOf(node) ?? COMPUTED
  const list = node.elements.map((element) => valueOf(tree, element))
  return list.includes(COMPUTED) ? COMPUTED : list
}

/** Reads the argument of `init`. What a spread or a variable may set counts as computed. */
export function readOptions(tree: SyntaxTree, node: Node | undefined): Options {
  const { values, isOpen } = membersOf(node && constantOf(tree, node))
  const options: Options = new Map(isOpen ? NEEDED.map((name) => [name, COMPUTED]) : [])
  for (const [name, value] of values) {
    if (!GROUPS.includes(name)) options.set(name, valueOf(tree, value))
    else {
      for (const [member, inner] of membersOf(constantOf(tree, value)).values) {
        options.set(`${name}.${member}`, valueOf(tree, inner))
      }
    }
  }
  return options
}

/** Reads the `--options` flag. */
export function parseOptions(json: string): Options {
  let parsed: unknown
  try {
    parsed = JSON.parse(json)
  } catch (error) {
    throw new UsageError(`--options is not JSON: ${messageOf(error)}`)
  }
  if (!isRecord(parsed))
    throw new UsageError(`--options takes an object, as in '{"defaultNS":"app"}'.`)
  const isName = (value: unknown): boolean => typeof value === 'string'
  return new Map(
    Object.entries(parsed).flatMap(([name, value]): [string, unknown][] => {
      const fits = value === false || (name.endsWith('NS') ? [value].flat() : [value]).every(isName)
      if (NEEDED.includes(name) && !fits) {
        throw new UsageError(`--options cannot have ${JSON.stringify(value)} as "${name}".`)
      }
      if (!GROUPS.includes(name) || !isRecord(value)) return [[name, value]]
      return Object.entries(value).map(([member, inner]) => [`${name}.${member}`, inner])
    }),
  )
}

const listOf = (value: unknown): string[] => (value ? ([value].flat() as string[]) : [])

/** As i18next does, this takes the first of `ns` for the default unless `translation` is there. */
function defaultNamespaces(options: Options): unknown {
  const ns = options.get('ns')
  if (options.get('defaultNS')) return options.get('defaultNS')
  if (ns === COMPUTED) return ns
  return ns && !listOf(ns).includes('translation') ? listOf(ns).slice(0, 1) : 'translation'
}

const TRANS_OPTIONS =
  /^react\.(defaultTransParent|hashTransKey|trans(EmptyNodeValue|WrapTextNodes|DefaultProps))$/

/**
 * `given` is from `--options`, which settles whatever the code leaves open. `place` is that of the
 * call of `init`, for the error.
 */
export function settle(read: Options, given: Options | undefined, place: string): Settings {
  const known = [...read].filter(([name, value]) => {
    return !given || value !== COMPUTED || ![...NEEDED, 'ns'].includes(name)
  })
  const options: Options = new Map([...known, ...(given ?? [])])
  options.set('defaultNS', defaultNamespaces(options))
  const open = NEEDED.filter((name) => options.get(name) === COMPUTED)
  if (open.length) {
    throw new CliError(
      `${place} computes i18next's options, so its ${open.join(', ')} cannot be read. Give those that the app sets, as in --options '{"defaultNS":"common"}', or '{}' if it sets none. Nothing was written.`,
    )
  }
  const setOf = (...names: string[]): string | undefined => names.find((name) => options.get(name))
  const counts = (options.get('pluralSeparator') ?? '_') === '_' ? undefined : 'pluralSeparator'
  const [fallbackLng] = [options.get('fallbackLng')].flat()
  const basicTags = options.get('react.transKeepBasicHtmlNodesFor') ?? ['br', 'strong', 'i', 'p']
  return {
    defaultNS: listOf(options.get('defaultNS')),
    fallbackNS: listOf(options.get('fallbackNS')),
    nsSeparator: (options.get('nsSeparator') ?? ':') as string | false,
    keySeparator: (options.get('keySeparator') ?? '.') as string | false,
    contextSeparator: (options.get('contextSeparator') || '_') as string,
    escapesValues: options.get('interpolation.escapeValue') !== false,
    hasOwnSyntax: setOf('interpolation.prefix', 'interpolation.suffix', 'icu') !== undefined,
    basicTags:
      options.get('react.transSupportBasicHtmlNodes') !== false && Array.isArray(basicTags)
        ? listOf(basicTags)
        : [],
    fallbackLng: typeof fallbackLng === 'string' ? fallbackLng : undefined,
    lowersTags: setOf('lowerCaseLng') !== undefined,
    obstacles: {
      calls:
        options.get('react.nsMode') === 'fallback'
          ? 'react.nsMode'
          : setOf('postProcess', 'interpolation.alwaysFormat'),
      counts,
      lookups: counts ?? setOf('interpolation.defaultVariables', 'returnObjects', 'joinArrays'),
      trans:
        basicTags === COMPUTED
          ? 'react.transKeepBasicHtmlNodesFor'
          : setOf(...[...options.keys()].filter((name) => TRANS_OPTIONS.test(name))),
    },
  }
}
