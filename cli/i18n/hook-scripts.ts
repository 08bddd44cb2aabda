import { parseJsonObject, setJson } from '../files/json.js'
import { funlensCommand } from '../project/package-manager.js'
import type { Plan } from '../project/plan.js'
import type { Manifest } from '../project/project.js'
import { generatedPath } from './build/generate.js'

const BUILD = 'funlens i18n build'

/** One command with plain words, which can be handed on as arguments. */
const SIMPLE_COMMAND = /^[\w./@-]+(?: [^&|;<>()$`]*)?$/

/** With no `dev`, these start a dev server, unless they only serve what was built. */
const OTHER_DEV_SCRIPTS = ['start', 'develop', 'serve', 'ios', 'android', 'web']
const DEV_SERVER =
  /\b(expo|react-native|react-scripts|craco|react-app-rewired|rsbuild|rspack|webpack|parcel|gatsby develop|vite(?! preview)|dev|watch|nodemon)\b/

/** A script that starts with Vite and its usual config, so that nothing runs before the plugin. */
const STARTS_VITE =
  /^(\w+=\S+ )*(vite|react-router (dev|build)|remix vite:\w+)( (?!.*(-c|--config)\b)|$)/

function devScripts(scripts: Record<string, string>): string[] {
  const others = OTHER_DEV_SCRIPTS.filter((name) => DEV_SERVER.test(scripts[name] ?? ''))
  // A phone app is started by platform, whether or not it has a `dev` too.
  const isNative = (name: string): boolean => /\b(expo|react-native) /.test(scripts[name] ?? '')
  const names = scripts.dev ? ['dev', ...others.filter(isNative)] : others
  // A script that only calls another would start a second watcher.
  return names.filter((name) => !names.some((other) => runsScript(scripts[name] ?? '', other)))
}

function runsScript(script: string, name: string): boolean {
  return new RegExp(`^(npm|pnpm|yarn|bun)( run)? ${name}( |$)`).test(script)
}

/** Has the project's dev and build scripts compile the catalogues, unless the plugin will. */
export function hookScripts(plan: Plan, { hasPlugin }: { hasPlugin: boolean }): void {
  plan.edit('package.json', (text) => {
    const { scripts = {} } = parseJsonObject(text, 'package.json') as Manifest
    const dev = devScripts(scripts)
    if (
      !dev.length &&
      !hasPlugin &&
      plan.project.react &&
      !plan.exists(generatedPath(plan.project))
    ) {
      const watch = funlensCommand(plan.project.packageManager, 'i18n build --watch')
      plan.notes.push(
        `No script in package.json starts a dev server. While you edit catalogues, run: ${watch}`,
      )
    }
    for (const name of [...dev, 'build']) {
      const script = scripts[name]
      if (!script || script.includes(BUILD) || (hasPlugin && STARTS_VITE.test(script))) continue
      const watches = name !== 'build' && SIMPLE_COMMAND.test(script)
      text = setJson(text, ['scripts', name], `${BUILD} ${watches ? '--watch --' : '&&'} ${script}`)
    }
    return text
  })
}
