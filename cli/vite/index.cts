/**
 * Builds and hot-reloads an app's catalogues, and ships each message with the chunks that use it.
 *
 * @example
 * export default defineConfig({ plugins: [react(), funlens()] })
 */
async function funlens(options: funlens.Options = {}): Promise<{ name: string }[]> {
  // Plugins are typed by name alone, so that the declaration fits whichever Vite the app has.
  return (await import('./plugins.js')).createPlugins(options)
}

// eslint-disable-next-line @typescript-eslint/no-namespace -- beside `export =`, types have no other place.
declare namespace funlens {
  export interface Options {
    /**
     * The groups or keys that reach `t` without being written in the code, as a server's error codes
     * do; `[]` if there are none. Without it, a key that cannot be traced brings every message along.
     */
    runtimeKeys?: readonly string[]
  }
}

// @ts-expect-error -- CommonJS, because Vite 5 loads the config of a CommonJS package by `require`.
export = funlens
