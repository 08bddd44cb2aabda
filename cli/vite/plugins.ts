import type { Plugin } from 'vite'
import { cataloguesPlugin } from './catalogues-plugin.js'
import type funlens from './index.cjs'
import { splitPlugin } from './split-plugin.js'

function checkOptions(options: funlens.Options): void {
  const [unknown] = Object.keys(options).filter((name) => name !== 'runtimeKeys')
  if (unknown) throw new Error(`funlens: "${unknown}" is no option. The only one is runtimeKeys.`)
  const { runtimeKeys = [] } = options
  if (!Array.isArray(runtimeKeys) || runtimeKeys.some((name) => typeof name !== 'string')) {
    throw new Error("funlens: runtimeKeys is a list of groups or keys, such as ['errors'].")
  }
}

export function createPlugins(options: funlens.Options = {}): Plugin[] {
  checkOptions(options)
  return [cataloguesPlugin(), splitPlugin(options.runtimeKeys)]
}
