import type { Findings } from '../findings.js'
import type { ReadOptions } from '../options.js'

/** What libraries call the one namespace of an app that has no others. */
export const DEFAULT_NAMESPACE = /^(translations?|messages|index|default|main)$/i

/** What a namespace's keys start with. Flutter's `app_en.arb` has no namespace, only a name. */
export function prefixOf(
  namespace: string | undefined,
  file: string,
  options: ReadOptions,
  findings: Findings,
): string {
  if (!namespace) return ''
  const prefix = `${namespace}.`
  if (options.isDefaultNamespace) return options.isDefaultNamespace(namespace) ? '' : prefix

  const isUsual = DEFAULT_NAMESPACE.test(namespace) || /\.arb$/i.test(file)
  const keys = [...options.known(options.sourceLocale).keys()]
  // An earlier import may have put this namespace before its keys.
  const isDefault =
    isUsual && !(namespace === 'main' && keys.length && keys.every((key) => key.startsWith(prefix)))
  const remedy =
    'To name the namespaces whose keys get no prefix, pass --default-namespace <names or none>.'
  findings.guess(
    isDefault ? 'Keys get no prefix in the namespace' : 'Keys start with their namespace:',
    namespace,
    remedy,
  )
  return isDefault ? '' : prefix
}
