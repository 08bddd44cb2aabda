import type { ResolvedConfig, UserConfig } from 'vite'

/** Whether a build makes an app of ES modules for a browser, which loads its chunks one by one. */
export function canSplit({ build, plugins }: Pick<ResolvedConfig, 'build' | 'plugins'>): boolean {
  const outputs = [build.rollupOptions.output ?? {}].flat()
  return (
    !build.ssr &&
    !build.lib &&
    !plugins.some(({ name }) => /^vite:(legacy|singlefile)|federation/.test(name)) &&
    outputs.every(
      ({ format = 'es', inlineDynamicImports, codeSplitting }) =>
        /^(es|esm|module)$/.test(format) && !inlineDynamicImports && codeSplitting !== false,
    )
  )
}

/**
 * Vite preloads nothing for a chunk that needs no other, since `import()` fetches it as soon. An
 * `import()` that first waits for messages does not, so such a chunk is preloaded too.
 */
export function preloadLoneChunks(
  { build }: UserConfig,
  hasMessages: (file: string) => boolean,
): UserConfig | undefined {
  const given = build?.modulePreload
  if (given === false) return undefined
  const own = given === true ? undefined : given?.resolveDependencies
  const resolveDependencies: typeof own = (file, files, context) => {
    const isLone = context.hostType === 'js' && !files.length && hasMessages(file)
    const all = isLone ? [file] : files
    return own ? own(file, all, context) : all
  }
  return { build: { modulePreload: { resolveDependencies } } }
}
