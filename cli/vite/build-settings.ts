import type { ResolvedConfig } from 'vite'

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

export function preloadsFrom({
  base,
  build,
  experimental,
}: ResolvedConfig): 'root' | 'importer' | undefined {
  if (!build.modulePreload) return undefined
  return base === './' || base === '' || experimental.renderBuiltUrl ? 'importer' : 'root'
}
