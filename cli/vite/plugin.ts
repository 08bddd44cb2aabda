import { cataloguesPlugin } from './catalogues-plugin.js'
import { splitPlugin } from './split-plugin.js'

export interface FunlensOptions {
  /**
   * The groups or keys that reach `t` without being written in the code, as a server's error codes
   * do; `[]` if there are none. Without it, a key that cannot be traced brings every message along.
   */
  runtimeKeys?: readonly string[]
}

function checkOptions(options: FunlensOptions): void {
  const [unknown] = Object.keys(options).filter((name) => name !== 'runtimeKeys')
  if (unknown) throw new Error(`funlens: "${unknown}" is no option. The only one is runtimeKeys.`)
  const { runtimeKeys = [] } = options
  if (!Array.isArray(runtimeKeys) || runtimeKeys.some((name) => typeof name !== 'string')) {
    throw new Error("funlens: runtimeKeys is a list of groups or keys, such as ['errors'].")
  }
}

/**
 * Builds and hot-reloads an app's catalogues, and ships each message with the chunks that use it.
 *
 * @example
 * export default defineConfig({ plugins: [react(), funlens()] })
 */
export function funlens(options: FunlensOptions = {}): { name: string }[] {
  checkOptions(options)
  // Typed by name alone, so that the declaration fits whichever Vite the app has.
  return [cataloguesPlugin(), splitPlugin(options.runtimeKeys)]
}
